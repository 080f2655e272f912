package dev.holdoff.scenario.arrays;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Echo;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Tells the kind of a file by its first bytes, whatever its name. */
final class ArrayFile {
    private static final int HEAD_BYTES = 128;
    private static final int MAX_LISTED = 40;

    private ArrayFile() {}

    /** A {@link BadValue} says why the file gives no matrix, and what to do instead. */
    static Table read(Path file, @Nullable String variable) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new BadValue("this is a folder, a pipe or a device; name a file");
        }
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(HEAD_BYTES);
        }
        String head = new String(bytes, ISO_8859_1);
        refuseOtherKinds(head);
        boolean archive = head.startsWith("PK\3\4") || head.startsWith("PK\5\6");
        try {
            if (head.startsWith(NumpyFile.MAGIC)) {
                requireNoVariable(variable, "a .npy file");
                return NumpyFile.readArray(file);
            } else if (archive) {
                return NumpyFile.readArchive(file, variable);
            } else if (head.startsWith("MATLAB")
                    || (head.length() == HEAD_BYTES && (head.endsWith("\0\1IM") || head.endsWith("\1\0MI")))) {
                return MatFile.read(file, variable);
            } else if (OldMatFile.begins(bytes)) {
                return OldMatFile.read(file, variable);
            }
        } catch (ZipException
                | EOFException
                | BufferUnderflowException
                | IndexOutOfBoundsException
                | IllegalArgumentException
                | ArithmeticException e) {
            throw new BadValue(
                    archive || head.startsWith(NumpyFile.MAGIC)
                            ? "this NumPy file is damaged or cut short; save it again"
                            : "this MATLAB file is damaged or cut short, or Octave has put an object or text into it with"
                                    + " a wrong length; save only the matrices, with save('-v7', 'plant.mat', 'A', 'B')");
        }
        Table table = CsvFile.read(file);
        requireNoVariable(variable, "a text file");
        return table;
    }

    /** Ends the reading of a binary file that is damaged. */
    static void require(boolean sound) {
        if (!sound) {
            throw new IllegalArgumentException();
        }
    }

    static InputStream from(Path file, long at) throws IOException {
        return Channels.newInputStream(FileChannel.open(file).position(at));
    }

    static ByteBuffer bytesAt(Path file, long at, int count) throws IOException {
        try (InputStream in = from(file, at)) {
            return take(in, count);
        }
    }

    /** Returns the next bytes, in little-endian order. */
    static ByteBuffer take(InputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        require(bytes.length == count);
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Returns the wanted name, or the only one if none is wanted. */
    static String choose(@Nullable String wanted, Collection<String> names, String what) {
        if (wanted == null ? names.size() == 1 : names.contains(wanted)) {
            return wanted == null ? names.iterator().next() : wanted;
        } else if (names.isEmpty()) {
            throw new BadValue("there is no " + what + " in it");
        }
        String cause = wanted == null
                ? "add 'variable:' to say which " + what + " is meant"
                : "there is no " + what + " " + Echo.quoted(wanted);
        throw new BadValue(cause + "; it has " + Echo.listed(names, MAX_LISTED));
    }

    private static void refuseOtherKinds(String head) {
        if (head.startsWith("MATLAB 7.3") || head.endsWith("\0\2IM") || head.startsWith("\211HDF")) {
            throw new BadValue(
                    "this is HDF5, as a MATLAB file of version 7.3 is, which is not read; save it with save('plant.mat', '-v7')");
        } else if (head.startsWith("# Created by Octave")
                || head.startsWith("Octave-1-")
                || head.startsWith("# name: ")) {
            throw new BadValue("this is Octave's own format; save it with save('-v7', 'plant.mat')");
        } else if (head.matches("(?s)\200[\2-\5].*")) {
            throw new BadValue(
                    "this is a pickle, which could run code and is never read; save the array with numpy.save or numpy.savez");
        } else if (head.startsWith("\37\213")) {
            throw new BadValue("this is compressed by gzip; unpack it first");
        } else if (head.startsWith("\320\317\21\340")) {
            throw new BadValue(NumpyFile.WORKBOOK);
        }
    }

    private static void requireNoVariable(@Nullable String variable, String kind) {
        if (variable != null) {
            throw new BadValue(kind + " holds one matrix, without a name; leave out 'variable'");
        }
    }
}
