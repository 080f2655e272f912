package dev.holdoff.scenario.arrays;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.holdoff.scenario.yaml.Limits;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.InflaterInputStream;

/**
 * Finds the variables of a MATLAB file of version 5 to 7, and cuts one out. The library that decodes it would allocate whatever a
 * damaged length asks for, and checks no checksum, so it gets only what has been checked here.
 */
final class MatElements {
    static final int OPAQUE = 17;
    static final int SPARSE = 5;

    private static final int FILE_HEADER_BYTES = 128;
    private static final int TAG_BYTES = 8;
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;
    private static final int MAX_VARIABLES = 10_000;
    private static final int MAX_DEPTH = 32;

    /** Enough for a variable's class, dimensions and name. */
    private static final int PEEK_BYTES = 1024;

    /** A variable, before its numbers are read. {@code kind} is MATLAB's number of its class. */
    record Variable(String name, int kind, List<Long> sides, long at, long bytes, boolean compressed) {}

    private final FileChannel file;
    private final ByteBuffer header;
    private final ByteOrder order;

    MatElements(FileChannel file) throws IOException {
        this.file = file;
        header = bytesAt(file, 0, FILE_HEADER_BYTES);
        order = header.get(FILE_HEADER_BYTES - 1) == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    }

    List<Variable> variables() throws IOException {
        List<Variable> variables = new ArrayList<>();
        for (long at = FILE_HEADER_BYTES; at < file.size(); ) {
            ByteBuffer tag = bytesAt(file, at, TAG_BYTES).order(order);
            boolean compressed = tag.getInt(0) == COMPRESSED;
            long end = at + TAG_BYTES + Integer.toUnsignedLong(tag.getInt(4));
            if (end > file.size()) {
                throw spoilt();
            }
            variables.add(peek(at, compressed));
            checkCount(variables.size());
            at = end;
        }
        // The data of objects is kept in a variable without a name.
        return variables.stream().filter(variable -> !variable.name().isEmpty()).toList();
    }

    private Variable peek(long at, boolean compressed) throws IOException {
        ByteBuffer start;
        try (InputStream in = open(at, compressed)) {
            start = ByteBuffer.wrap(in.readNBytes(PEEK_BYTES)).order(order);
        }
        if (start.getInt() != MATRIX) {
            throw spoilt();
        }
        long bytes = TAG_BYTES + Integer.toUnsignedLong(start.getInt());
        int kind = next(start).getInt() & 0xFF;
        List<Long> sides = new ArrayList<>();
        for (ByteBuffer each = kind == OPAQUE ? ByteBuffer.allocate(0) : next(start); each.hasRemaining(); ) {
            sides.add((long) each.getInt());
        }
        return new Variable(ISO_8859_1.decode(next(start)).toString(), kind, sides, at, bytes, compressed);
    }

    /** Returns a file with this variable alone, in which every length fits. */
    byte[] alone(Variable variable) throws IOException {
        if (variable.bytes() > Limits.MAX_BYTES) {
            throw new Refusal(
                    variable.name() + " is larger than the limit of 16 MB; save the matrix as a variable of its own");
        }
        try (InputStream in = open(variable.at(), variable.compressed())) {
            byte[] element = in.readNBytes((int) variable.bytes());
            // Reading to the end of a compressed variable checks its checksum.
            if (element.length < variable.bytes() || (variable.compressed() && in.read() >= 0)) {
                throw spoilt();
            }
            checkLengths(ByteBuffer.wrap(element).order(order), 0);
            // The eight bytes before the version point at the data of objects.
            return ByteBuffer.allocate(FILE_HEADER_BYTES + element.length)
                    .put(header.slice(0, FILE_HEADER_BYTES))
                    .putLong(116, 0)
                    .put(element)
                    .array();
        }
    }

    private static void checkLengths(ByteBuffer elements, int depth) {
        if (depth > MAX_DEPTH) {
            throw new Refusal("the variable is nested more than " + MAX_DEPTH
                    + " deep; save the matrix as a variable of its own");
        }
        while (elements.hasRemaining()) {
            boolean nested = elements.getInt(elements.position()) == MATRIX;
            ByteBuffer content = next(elements);
            if (nested) {
                checkLengths(content, depth + 1);
            }
        }
    }

    /** Steps over an element, and returns its content. One of up to four bytes is packed into its tag. */
    private static ByteBuffer next(ByteBuffer elements) {
        int packed = elements.getInt() >>> 16;
        int length = packed > 0 ? packed : elements.getInt();
        if (packed > 4) {
            throw spoilt();
        }
        ByteBuffer content = elements.slice(elements.position(), length).order(elements.order());
        elements.position(elements.position() + (packed > 0 ? 4 : (length + 7) / 8 * 8));
        return content;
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
        return Refusal.spoilt("MATLAB file");
    }
}
