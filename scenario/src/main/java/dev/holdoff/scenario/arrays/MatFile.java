package dev.holdoff.scenario.arrays;

import static dev.holdoff.scenario.arrays.ArrayFile.require;
import static java.util.Objects.requireNonNull;

import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** Finds a variable in a MATLAB file of version 5 to 7. Of the others, only the names are read. */
final class MatFile {
    private static final int HEADER_BYTES = 128;
    private static final int TAG_BYTES = 8;
    private static final int COMPRESSED = 15;
    private static final int MAX_VARIABLES = 10_000;

    /** Enough for a variable's class, dimensions and name. */
    private static final int PEEK_BYTES = 1024;

    private record Variable(MatArray start, long at, long bytes, boolean compressed) {}

    private MatFile() {}

    /** The wanted name may go on to the field of a struct, as in {@code robot.Ad}. */
    static Table read(Path file, @Nullable String wanted) throws IOException {
        List<String> parts = wanted == null ? List.of() : List.of(wanted.split("\\.", -1));
        boolean little = ArrayFile.bytesAt(file, HEADER_BYTES - 1, 1).get() == 'M';
        ByteOrder order = little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        Map<String, Variable> variables = variables(file, order);
        String name = ArrayFile.choose(parts.isEmpty() ? null : parts.get(0), variables.keySet(), "variable");
        Variable variable = requireNonNull(variables.get(name));
        variable.start().check(name);
        if (variable.bytes() > Limits.MAX_BYTES) {
            throw new BadValue(name + " is larger than the limit of 16 MB; save the matrix as a variable of its own");
        }
        try (InputStream in = open(file, variable.at(), variable.compressed())) {
            byte[] element = in.readNBytes((int) variable.bytes());
            // Reading to the end of a compressed variable checks its checksum.
            require(!variable.compressed() || in.read() < 0);
            return MatArray.of(ByteBuffer.wrap(element).order(order).position(TAG_BYTES))
                    .table(name, parts.stream().skip(1).toList());
        }
    }

    private static Map<String, Variable> variables(Path file, ByteOrder order) throws IOException {
        Map<String, Variable> variables = new LinkedHashMap<>();
        int count = 0;
        for (long at = HEADER_BYTES; at < Files.size(file); ) {
            ByteBuffer tag = ArrayFile.bytesAt(file, at, TAG_BYTES).order(order);
            boolean compressed = tag.getInt(0) == COMPRESSED;
            long end = at + TAG_BYTES + Integer.toUnsignedLong(tag.getInt(4));
            try (InputStream in = open(file, at, compressed)) {
                ByteBuffer start = ByteBuffer.wrap(in.readNBytes(PEEK_BYTES)).order(order);
                require(end <= Files.size(file) && start.getInt() == MatArray.TYPE);
                long bytes = TAG_BYTES + Integer.toUnsignedLong(start.getInt());
                MatArray array = MatArray.of(start);
                // A variable that was appended later takes the place of an earlier one.
                variables.put(array.name(), new Variable(array, at, bytes, compressed));
            }
            checkCount(++count);
            at = end;
        }
        // The data of objects is kept in a variable without a name.
        variables.remove("");
        return variables;
    }

    private static InputStream open(Path file, long at, boolean compressed) throws IOException {
        return compressed ? new InflaterInputStream(ArrayFile.from(file, at + TAG_BYTES)) : ArrayFile.from(file, at);
    }

    static void checkCount(int variables) {
        if (variables > MAX_VARIABLES) {
            throw new BadValue(
                    "it has more than " + MAX_VARIABLES + " variables; save the matrix in a file of its own");
        }
    }
}
