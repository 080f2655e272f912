package dev.holdoff.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;

/** A text file that only ever holds whole rows: a write that fails halfway is cut back to its last line break. */
public final class RowFile implements AutoCloseable {
    private static final int BATCH_CHARS = 1 << 16;

    private final Path path;
    private final FileChannel channel;
    private final StringBuilder batch = new StringBuilder();

    private RowFile(Path path, OpenOption... options) throws WriteException {
        this.path = path;
        try {
            channel = FileChannel.open(path, options);
        } catch (IOException e) {
            throw new WriteException(path, e);
        }
    }

    /** Makes a file that must not exist yet. */
    public static RowFile create(Path path) throws WriteException {
        return new RowFile(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }

    public static RowFile extend(Path path) throws WriteException {
        return new RowFile(path, StandardOpenOption.APPEND);
    }

    /** Hands over the cells of each row after the header, in a file that Holdoff wrote. */
    public static void read(Path path, Consumer<String[]> reader) throws IOException {
        try (BufferedReader lines = Files.newBufferedReader(path)) {
            lines.readLine();
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                reader.accept(line.split(",", -1));
            }
        }
    }

    /** Removes the unfinished last row that a killed process may have left. */
    public static void cutUnfinishedRow(Path path) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
            long length = file.length();
            for (; length > 0; length--) {
                file.seek(length - 1);
                if (file.read() == '\n') {
                    break;
                }
            }
            file.setLength(length);
        }
    }

    public void add(CharSequence row) throws WriteException {
        batch.append(row).append('\n');
        if (batch.length() >= BATCH_CHARS) {
            flush();
        }
    }

    /** Hands the rows so far to the operating system. */
    public void flush() throws WriteException {
        if (batch.isEmpty()) {
            return;
        }
        ByteBuffer bytes = ByteBuffer.wrap(batch.toString().getBytes(UTF_8));
        batch.setLength(0);
        try {
            while (bytes.hasRemaining()) {
                channel.write(bytes);
            }
        } catch (IOException e) {
            cutPartialRow(bytes, e);
            throw new WriteException(path, e);
        }
    }

    private void cutPartialRow(ByteBuffer bytes, IOException failure) {
        int whole = bytes.position();
        while (whole > 0 && bytes.get(whole - 1) != '\n') {
            whole--;
        }
        try {
            channel.truncate(channel.size() - (bytes.position() - whole));
        } catch (IOException e) {
            failure.addSuppressed(e);
        }
    }

    @Override
    public void close() throws WriteException {
        try (channel) {
            flush();
        } catch (WriteException e) {
            throw e;
        } catch (IOException e) {
            throw new WriteException(path, e);
        }
    }
}
