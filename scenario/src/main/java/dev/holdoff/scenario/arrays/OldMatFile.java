package dev.holdoff.scenario.arrays;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

    private record Variable(Header header, long dataAt) {}

    private OldMatFile() {}

    static boolean begins(byte[] head) {
        return head.length >= HEADER_BYTES && header(ByteBuffer.wrap(head)) != null;
    }

    static Table read(Path file, @Nullable String wanted) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            Map<String, Variable> variables = list(channel);
            Variable variable =
                    Objects.requireNonNull(variables.get(Refusal.choose(wanted, variables.keySet(), "variable")));
            Header header = variable.header();
            if (header.code() % 10 != 0) {
                throw new Refusal(
                        "this variable is text, or a sparse matrix of version 4; save a full matrix of numbers");
            }
            Table.checkShape(header.rows(), header.columns());
            ByteBuffer data = MatFile.bytesAt(channel, variable.dataAt(), (int) header.dataBytes())
                    .order(header.order());
            Table.Part real = (i, j) -> header.type().at(data, j * header.rows() + i);
            return Table.of(
                    header.rows(),
                    header.columns(),
                    real,
                    (i, j) -> header.parts() == 1 ? 0 : real.at(i, header.columns() + j));
        } catch (ArithmeticException e) {
            throw MatFile.spoilt();
        }
    }

    private static Map<String, Variable> list(FileChannel channel) throws IOException {
        Map<String, Variable> variables = new LinkedHashMap<>();
        int count = 0;
        for (long at = 0; at < channel.size(); ) {
            Header header = header(MatFile.bytesAt(channel, at, HEADER_BYTES));
            if (header == null || header.dataBytes() > channel.size() - at - HEADER_BYTES - header.nameBytes()) {
                throw MatFile.spoilt();
            }
            MatFile.checkCount(++count);
            String name = new String(
                    MatFile.bytesAt(channel, at + HEADER_BYTES, header.nameBytes() - 1)
                            .array(),
                    ISO_8859_1);
            at += HEADER_BYTES + header.nameBytes();
            variables.put(name, new Variable(header, at));
            at += header.dataBytes();
        }
        return variables;
    }

    private static @Nullable Header header(ByteBuffer bytes) {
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
                return header;
            }
        }
        return null;
    }
}
