package dev.holdoff.lab.sweep;

import dev.holdoff.lab.simulation.SimulationSummary;
import dev.holdoff.results.BadInputException;
import dev.holdoff.results.Json;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.results.ResultStatus;
import dev.holdoff.results.RowFile;
import dev.holdoff.results.Version;
import dev.holdoff.results.WriteException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The results of a sweep, which gain a row as each point finishes. An unfinished one of the same sweep is taken up. */
public final class SweepFolder implements AutoCloseable {
    private static final String PLAN = "sweep.json";
    private static final String TABLE = "sweep.csv";

    private record Plan(String version, long runs, List<Axis> axes, String firstValidPoint, List<UUID> channelFiles) {}

    private final ResultFolder folder;
    private final SweepTable table;
    private final FileChannel lock;
    private final List<SimulationSummary> finished = new ArrayList<>();
    private final long runs;

    private SweepFolder(ResultFolder folder, Grid grid, long runs) throws IOException {
        this.folder = folder;
        this.runs = runs;
        table = new SweepTable(grid);
        lock = FileChannel.open(folder.file(PLAN), StandardOpenOption.WRITE);
    }

    /** Opens the folder that the user named, or else a fresh one. */
    public static SweepFolder open(@Nullable Path named, Sweep sweep, long runs) throws IOException {
        String first = sweep.firstValidPoint().toYaml();
        String plan = Json.document(new Plan(Version.CURRENT, runs, sweep.grid().axes(), first, sweep.channelFiles()));
        ResultFolder folder;
        if (named != null && Files.isRegularFile(named.resolve(PLAN))) {
            if (!Json.valueOrText(Files.readString(named.resolve(PLAN))).equals(Json.valueOrText(plan))) {
                throw new BadInputException(
                        named + " holds a sweep with another scenario, --vary, --runs or release, as its " + PLAN
                                + " shows; give the same to resume it, or a new --out");
            }
            folder = new ResultFolder(named);
        } else {
            folder = ResultFolder.create(named, "simulate");
            folder.write(ResultFolder.SCENARIO, first);
            folder.write(PLAN, plan);
        }
        SweepFolder opened = new SweepFolder(folder, sweep.grid(), runs);
        try {
            opened.takeUp();
            return opened;
        } catch (IOException | RuntimeException e) {
            opened.close();
            throw e;
        }
    }

    public ResultFolder folder() {
        return folder;
    }

    public int finished() {
        return finished.size();
    }

    void add(SimulationSummary summary) throws WriteException {
        append(table.row(finished.size(), summary));
        finished.add(summary);
    }

    SweepSummary summary() {
        Grid grid = table.grid();
        return new SweepSummary(
                Version.CURRENT,
                finished.size() == grid.size() ? ResultStatus.COMPLETED : ResultStatus.INTERRUPTED,
                runs,
                IntStream.range(0, finished.size())
                        .mapToObj(point -> SweepSummary.Point.of(grid, point, finished.get(point)))
                        .toList());
    }

    private void takeUp() throws IOException {
        if (lock.tryLock() == null) {
            throw new BadInputException("another process is working on the sweep in " + folder.path());
        }
        Path file = folder.file(TABLE);
        RowFile.cutUnfinishedRow(file);
        if (Files.size(file) == 0) {
            append(table.header());
        }
        finished.addAll(table.read(file));
        Path summary = folder.file(ResultFolder.SUMMARY);
        if (finished.size() == table.grid().size()
                && Files.exists(summary)
                && Json.valueOrText(Files.readString(summary))
                        .path("status")
                        .asText()
                        .equals(ResultStatus.COMPLETED.label())) {
            throw new BadInputException("the sweep in " + folder.path()
                    + " is complete, and results are never overwritten; give --out a new or empty folder");
        }
    }

    private void append(String row) throws WriteException {
        try (RowFile file = RowFile.extend(folder.file(TABLE))) {
            file.add(row);
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
