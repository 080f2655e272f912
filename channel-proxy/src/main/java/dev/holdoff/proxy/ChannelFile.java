package dev.holdoff.proxy;

import dev.holdoff.node.record.Recorder;
import dev.holdoff.results.RowFile;
import dev.holdoff.results.WriteException;
import java.nio.file.Path;

/** Writes channel.csv. */
public final class ChannelFile implements Recorder.Sink<ChannelRow> {
    private final RowFile file;

    public ChannelFile(Path path) throws WriteException {
        file = RowFile.create(path);
        file.add("tick,state,sent,dropped");
    }

    @Override
    public void write(ChannelRow row) throws WriteException {
        file.add(row.tick() + "," + (row.state() + 1) + (row.sent() ? ",1" : ",0") + (row.dropped() ? ",1" : ",0"));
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
