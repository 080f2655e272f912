package dev.holdoff.lab.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.holdoff.lab.simulation.MonteCarlo;
import dev.holdoff.lab.simulation.SimulationSummary;
import dev.holdoff.results.BadInputException;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.results.ResultStatus;
import dev.holdoff.scenario.ChannelScenario;
import dev.holdoff.scenario.Scenario;
import dev.holdoff.scenario.ScenarioException;
import dev.holdoff.scenario.ScenarioSource;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;

/** A grid over a scenario. Every point uses the same seed, and so meets the same noise and the same channel draws. */
public record Sweep(ScenarioSource source, Grid grid) {
    /** Up to this many points, each keeps its curves in a folder of its own, and the report draws them together. */
    public static final int MAX_POINTS_WITH_CURVES = 8;

    /** Returns the first valid point. A grid without one is refused, since the cause is then a mistake, such as a misspelt key. */
    public Scenario firstValidPoint() {
        RuntimeException first = null;
        for (int point = 0; point < grid.size(); point++) {
            try {
                return scenario(point);
            } catch (ScenarioException | BadInputException e) {
                first = first == null ? e : first;
            }
        }
        throw requireNonNull(first);
    }

    /** Returns a digest of each channel that an axis takes from a file, since the values alone do not show a change. */
    List<UUID> channelFiles() {
        List<UUID> digests = new ArrayList<>();
        for (Axis axis : grid.axes()) {
            for (String setting : axis.values().stream()
                    .map(value -> axis.key() + "=" + value)
                    .filter(text -> text.contains("file"))
                    .toList()) {
                String content;
                try {
                    content = ChannelScenario.toYaml(
                            source.with(List.of(setting)).resolveChannel().channel());
                } catch (ScenarioException invalid) {
                    content = "";
                }
                digests.add(UUID.nameUUIDFromBytes(content.getBytes(UTF_8)));
            }
        }
        return digests;
    }

    /** Returns the folder for a point's curves, if this grid keeps them. */
    public Optional<ResultFolder> curves(ResultFolder folder, int point) {
        return grid.size() > MAX_POINTS_WITH_CURVES
                ? Optional.empty()
                : Optional.of(new ResultFolder(folder.file("point-" + (point + 1))));
    }

    /** Simulates the points that the results lack, in order, until done or cancelled. */
    public SweepSummary run(Engine engine, SweepFolder results) throws IOException, InterruptedException {
        Queue<Future<SimulationSummary>> underWay = new ArrayDeque<>();
        while (results.finished() < grid.size() && !engine.cancelled()) {
            int next = results.finished() + underWay.size();
            underWay.add(start(engine, next));
            while (!underWay.isEmpty()
                    && (underWay.element().isDone()
                            || underWay.size() >= engine.capacity()
                            || next + 1 >= grid.size())) {
                SimulationSummary summary = await(underWay.remove(), results.finished());
                if (summary.status() == ResultStatus.INTERRUPTED) {
                    return results.summary();
                }
                results.add(summary);
            }
        }
        return results.summary();
    }

    private Future<SimulationSummary> start(Engine engine, int point) throws IOException {
        try {
            return engine.start(point, scenario(point));
        } catch (ScenarioException | BadInputException e) {
            return CompletableFuture.completedFuture(SimulationSummary.without(
                    ResultStatus.INVALID, String.valueOf(e.getMessage()).replace("\n", "; ")));
        }
    }

    private static SimulationSummary await(Future<SimulationSummary> work, int point)
            throws IOException, InterruptedException {
        try {
            return work.get();
        } catch (ExecutionException e) {
            throw new IOException(
                    "point " + (point + 1) + " could not be simulated (" + e.getMessage()
                            + "); the same command with this --out resumes the sweep",
                    e);
        }
    }

    private Scenario scenario(int point) {
        Scenario scenario = source.with(grid.settings(point)).resolve();
        scenario.requireRunnable();
        MonteCarlo.ticks(scenario.experiment());
        return scenario;
    }
}
