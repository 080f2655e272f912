package dev.holdoff.lab.sweep;

import static java.util.Objects.requireNonNull;

import dev.holdoff.lab.simulation.Effort;
import dev.holdoff.lab.simulation.MonteCarlo;
import dev.holdoff.lab.simulation.Simulation;
import dev.holdoff.lab.simulation.SimulationFiles;
import dev.holdoff.lab.simulation.SimulationSummary;
import dev.holdoff.results.BadInputException;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.results.Version;
import dev.holdoff.scenario.Scenario;
import dev.holdoff.scenario.ScenarioException;
import dev.holdoff.scenario.ScenarioSource;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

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

    /** Returns the folder for a point's curves, if this grid keeps them. */
    public Optional<ResultFolder> curves(ResultFolder folder, int point) {
        return grid.size() > MAX_POINTS_WITH_CURVES
                ? Optional.empty()
                : Optional.of(new ResultFolder(folder.file("point-" + (point + 1))));
    }

    /** Simulates the points in order, until done or cancelled. {@code onScenario} sees each valid one first. */
    public SweepSummary run(Effort effort, ResultFolder folder, boolean trace, Consumer<Scenario> onScenario)
            throws IOException {
        List<SweepSummary.Point> points = new ArrayList<>();
        for (int point = 0; point < grid.size() && !effort.cancelled().getAsBoolean(); point++) {
            SimulationSummary summary;
            try {
                Scenario scenario = scenario(point);
                onScenario.accept(scenario);
                Simulation simulation = Simulation.of(scenario.experiment(), effort);
                summary = simulation.summary();
                if (summary.status().equals(SimulationSummary.INTERRUPTED)) {
                    break;
                }
                keepCurves(folder, point, scenario, simulation, trace);
            } catch (ScenarioException | BadInputException e) {
                summary = SimulationSummary.without("invalid", String.valueOf(e.getMessage()));
            }
            points.add(SweepSummary.Point.of(grid, point, summary));
        }
        String status = points.size() == grid.size() ? SimulationSummary.COMPLETED : SimulationSummary.INTERRUPTED;
        return new SweepSummary(Version.CURRENT, status, effort.runs(), points);
    }

    private void keepCurves(ResultFolder folder, int point, Scenario scenario, Simulation simulation, boolean trace)
            throws IOException {
        Optional<ResultFolder> curves = curves(folder, point);
        if (curves.isPresent()) {
            Files.createDirectories(curves.get().path());
            SimulationFiles.write(curves.get(), scenario, simulation);
            if (trace) {
                SimulationFiles.writeTrace(curves.get(), scenario.experiment());
            }
        }
    }

    private Scenario scenario(int point) {
        Scenario scenario = source.with(grid.settings(point)).resolve();
        scenario.requireRunnable();
        MonteCarlo.ticks(scenario.experiment());
        return scenario;
    }
}
