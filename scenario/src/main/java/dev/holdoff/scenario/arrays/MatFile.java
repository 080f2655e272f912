package dev.holdoff.scenario.arrays;

import dev.holdoff.scenario.yaml.Limits;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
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

    private final FileChannel file;
    private final ByteOrder order;

    private MatFile(FileChannel file) throws IOException {
        this.file = file;
        order = bytesAt(file, HEADER_BYTES - 1, 1).get(0) == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    }

    /** The wanted name may go on to the field of a struct, as in {@code robot.Ad}. */
    static Table read(Path path, @Nullable String wanted) throws IOException {
        List<String> parts = wanted == null ? List.of() : List.of(wanted.split("\\.", -1));
        try (FileChannel channel = FileChannel.open(path)) {
            MatFile file = new MatFile(channel);
            Map<String, Variable> variables = file.variables();
            String name = Refusal.choose(parts.isEmpty() ? null : parts.get(0), variables.keySet(), "variable");
            return file.whole(name, Objects.requireNonNull(variables.get(name)))
                    .table(name, parts.stream().skip(1).toList());
        } catch (ZipException
                | EOFException
                | BufferUnderflowException
                | IndexOutOfBoundsException
                | IllegalArgumentException e) {
            throw spoilt();
        }
    }

    private Map<String, Variable> variables() throws IOException {
        Map<String, Variable> variables = new LinkedHashMap<>();
        int count = 0;
        for (long at = HEADER_BYTES; at < file.size(); ) {
            ByteBuffer tag = bytesAt(file, at, TAG_BYTES).order(order);
            boolean compressed = tag.getInt(0) == COMPRESSED;
            long end = at + TAG_BYTES + Integer.toUnsignedLong(tag.getInt(4));
            ByteBuffer start;
            try (InputStream in = open(at, compressed)) {
                start = ByteBuffer.wrap(in.readNBytes(PEEK_BYTES)).order(order);
            }
            if (end > file.size() || start.getInt() != MatArray.TYPE) {
                throw spoilt();
            }
            long bytes = TAG_BYTES + Integer.toUnsignedLong(start.getInt());
            MatArray array = MatArray.of(start);
            // A variable that was appended later takes the place of an earlier one.
            variables.put(array.name(), new Variable(array, at, bytes, compressed));
            checkCount(++count);
            at = end;
        }
        // The data of objects is kept in a variable without a name.
        variables.remove("");
        return variables;
    }

    private MatArray whole(String name, Variable variable) throws IOException {
        variable.start().check(name);
        if (variable.bytes() > Limits.MAX_BYTES) {
            throw new Refusal(name + " is larger than the limit of 16 MB; save the matrix as a variable of its own");
        }
        try (InputStream in = open(variable.at(), variable.compressed())) {
            byte[] element = in.readNBytes((int) variable.bytes());
            // Reading to the end of a compressed variable checks its checksum.
            if (variable.compressed() && in.read() >= 0) {
                throw spoilt();
            }
            return MatArray.of(ByteBuffer.wrap(element).order(order).position(TAG_BYTES));
        }
    }

    /** Returns the bytes of a variable. Closing the stream leaves the file open. */
    private InputStream open(long at, boolean compressed) throws IOException {
        InputStream raw =
                new FilterInputStream(Channels.newInputStream(file.position(at + (compressed ? TAG_BYTES : 0)))) {
                    @Override
                    public void close() {}
                };
        return compressed ? new InflaterInputStream(raw) : raw;
    }

    static ByteBuffer bytesAt(FileChannel file, long at, int count) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count);
        while (bytes.hasRemaining()) {
            if (file.read(bytes, at + bytes.position()) < 0) {
                throw spoilt();
            }
        }
        return bytes;
    }

    static void checkCount(int variables) {
        if (variables > MAX_VARIABLES) {
            throw new Refusal("it has more than " + MAX_VARIABLES + " variables; save the matrix in a file of its own");
        }
    }

    static Refusal spoilt() {
        return new Refusal("this MATLAB file is damaged or cut short, or Octave has put an object or text into it with"
                + " a wrong length; save only the matrices, with save('-v7', 'plant.mat', 'A', 'B')");
    }
}
