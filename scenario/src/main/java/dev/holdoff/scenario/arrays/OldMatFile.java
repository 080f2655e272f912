package dev.holdoff.scenario.arrays;

import static dev.holdoff.scenario.arrays.ArrayFile.require;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.holdoff.scenario.yaml.BadValue;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads MATLAB's version 4, in which each variable is five integers, a name and the numbers. Modelica tools still write it. */
final class OldMatFile {
    private static final int HEADER_BYTES = 20;
    private static final int MAX_NAME_BYTES = 256;
    private static final List<NumberType> TYPES = List.of(
            NumberType.DOUBLE,
            NumberType.SINGLE,
            NumberType.INT32,
            NumberType.INT16,
            NumberType.UINT16,
            NumberType.UINT8);

    /** The decimal digits of {@code code} give the byte order, a zero, the type of number, and whether it is text or sparse. */
    private record Header(ByteOrder order, int code, int rows, int columns, int parts, int nameBytes) {
        NumberType type() {
            return TYPES.get(code / 10 % 10);
        }

        long dataBytes() {
            return Math.multiplyExact((long) rows * columns, parts * type().bytes);
        }
    }

    private OldMatFile() {}

    static boolean begins(byte[] head) {
        return head.length >= HEADER_BYTES && header(ByteBuffer.wrap(head)).isPresent();
    }

    static Table read(Path file, @Nullable String wanted) throws IOException {
        Map<String, Long> starts = new LinkedHashMap<>();
        int count = 0;
        for (long at = 0; at < Files.size(file); ) {
            Header header = header(file, at);
            require(header.dataBytes() <= Files.size(file) - at - HEADER_BYTES - header.nameBytes());
            MatFile.checkCount(++count);
            ByteBuffer name = ArrayFile.bytesAt(file, at + HEADER_BYTES, header.nameBytes() - 1);
            starts.put(ISO_8859_1.decode(name).toString(), at);
            at += HEADER_BYTES + header.nameBytes() + header.dataBytes();
        }
        long at = requireNonNull(starts.get(ArrayFile.choose(wanted, starts.keySet(), "variable")));
        Header header = header(file, at);
        if (header.code() % 10 != 0) {
            throw new BadValue("this variable is text, or a sparse matrix of version 4; save a full matrix of numbers");
        }
        Table.checkShape(header.rows(), header.columns());
        ByteBuffer data = ArrayFile.bytesAt(file, at + HEADER_BYTES + header.nameBytes(), (int) header.dataBytes())
                .order(header.order());
        Table.Part real = (i, j) -> header.type().at(data, j * header.rows() + i);
        Table.Part imaginary = (i, j) -> header.parts() == 1 ? 0 : real.at(i, header.columns() + j);
        return Table.of(header.rows(), header.columns(), real, imaginary);
    }

    private static Header header(Path file, long at) throws IOException {
        return header(ArrayFile.bytesAt(file, at, HEADER_BYTES)).orElseThrow(IllegalArgumentException::new);
    }

    private static Optional<Header> header(ByteBuffer bytes) {
        for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
            int code = bytes.order(order).getInt(0) - (order.equals(ByteOrder.BIG_ENDIAN) ? 1000 : 0);
            Header header =
                    new Header(order, code, bytes.getInt(4), bytes.getInt(8), bytes.getInt(12) + 1, bytes.getInt(16));
            if (code >= 0
                    && code / 10 < TYPES.size()
                    && code % 10 <= 2
                    && header.rows() >= 0
                    && header.columns() >= 0
                    && (header.parts() == 1 || header.parts() == 2)
                    && header.nameBytes() > 0
                    && header.nameBytes() <= MAX_NAME_BYTES) {
                return Optional.of(header);
            }
        }
        return Optional.empty();
    }
}
