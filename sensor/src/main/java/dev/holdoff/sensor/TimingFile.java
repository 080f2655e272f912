package dev.holdoff.sensor;

import dev.holdoff.node.record.Recorder;
import dev.holdoff.results.RowFile;
import dev.holdoff.results.TimingRow;
import dev.holdoff.results.WriteException;
import java.nio.file.Path;

/** Writes timing.csv. It stands apart from the trace, which must not depend on the host. */
public final class TimingFile implements Recorder.Sink<TickReport> {
    private final RowFile file;

    public TimingFile(Path path) throws WriteException {
        file = RowFile.create(path);
        file.add(TimingRow.HEADER);
    }

    @Override
    public void write(TickReport report) throws WriteException {
        if (report.latenessNs() != TickReport.UNMEASURED) {
            file.add(new TimingRow(report.row().tick(), report.latenessNs(), report.wireRoundTripNs()).format());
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
