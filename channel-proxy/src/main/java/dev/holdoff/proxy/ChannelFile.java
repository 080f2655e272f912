package dev.holdoff.proxy;

import dev.holdoff.node.record.Recorder;
import dev.holdoff.results.RowFile;
import dev.holdoff.results.WriteException;
import java.nio.file.Path;

/** Writes channel.csv. */
public final class ChannelFile implements Recorder.Sink<ChannelRow> {
    private final RowFile file;
    private final boolean delays;

    /** Opens the file, which has the column {@code arrives} if the scenario delays samples. */
    public ChannelFile(Path path, boolean delays) throws WriteException {
        this.delays = delays;
        file = RowFile.create(path);
        file.add("tick,state,sent,dropped" + (delays ? ",arrives" : ""));
    }

    @Override
    public void write(ChannelRow row) throws WriteException {
        file.add(row.tick() + "," + (row.state() + 1) + (row.sent() ? ",1" : ",0") + (row.dropped() ? ",1" : ",0")
                + (!delays ? "" : row.delivered() ? "," + row.arrives() : ","));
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
