package dev.holdoff.live;

import dev.holdoff.node.record.Recorder;
import dev.holdoff.results.RowFile;
import dev.holdoff.results.WriteException;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes a CSV file with one line for each row, or none where the format returns null. */
final class RowSink<T> implements Recorder.Sink<T> {
    private final RowFile file;
    private final Function<T, @Nullable String> format;

    RowSink(Path path, String header, Function<T, @Nullable String> format) throws WriteException {
        this.format = format;
        file = RowFile.create(path);
        file.add(header);
    }

    @Override
    public void write(T row) throws WriteException {
        String line = format.apply(row);
        if (line != null) {
            file.add(line);
        }
    }

    @Override
    public void flush() throws WriteException {
        file.flush();
    }

    @Override
    public void close() throws WriteException {
        file.close();
    }
}
