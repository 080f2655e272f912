package dev.holdoff.lab.simulation;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.plant.PlantException;
import dev.holdoff.loop.plugin.TriggerException;
import dev.holdoff.loop.simulation.Simulator;
import dev.holdoff.results.Numbers;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.results.RowFile;
import dev.holdoff.results.TraceFormat;
import dev.holdoff.results.WriteException;
import dev.holdoff.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The files that hold a simulation's curves. */
public final class SimulationFiles {
    public static final String MOMENTS = "moments.csv";
    public static final String VERDICT = "verdict.csv";
    public static final String FALLS = "falls.csv";
    public static final String FRACTION_UP_TO = "fraction_up_to.csv";

    public static final String OVER_TIME = "over_time.csv";
    public static final String DRAWS = "draws.csv";

    private SimulationFiles() {}

    /** Writes the scenario and, if there are any, the curves. */
    public static void write(ResultFolder folder, Scenario scenario, Simulation simulation) throws WriteException {
        folder.write(ResultFolder.SCENARIO, scenario.toYaml());
        Ensemble ensemble = simulation.ensemble();
        if (ensemble == null) {
            return;
        }
        try (RowFile file = RowFile.create(folder.file(MOMENTS))) {
            file.add("tick,mean_square,standard_error,envelope,transmission_fraction");
            long sent = 0;
            long run = 0;
            for (int k = 0; k <= ensemble.ticks(); k++) {
                sent += ensemble.sent(k);
                run += k == 0 ? 0 : ensemble.running(k);
                double fraction = k == 0 ? 0 : (double) sent / ((double) run / k) / k;
                file.add(k + ","
                        + cells(ensemble.meanSquare(k), ensemble.standardError(k), ensemble.envelope(k), fraction));
            }
        }
        writeEstimates(folder, ensemble);
        writeFalls(folder, ensemble);
        Recording recording = ensemble.tally.recording;
        if (recording != null) {
            recording.trajectories.write(folder.file(OVER_TIME), ensemble.runs());
        }
        try (RowFile file = RowFile.create(folder.file(FRACTION_UP_TO))) {
            file.add("state_size,reached,transmission_fraction");
            for (Ensemble.FractionUpTo level : ensemble.fractionsUpTo()) {
                file.add(cells(level.x(), level.reached(), level.fraction()));
            }
        }
    }

    private static void writeFalls(ResultFolder folder, Ensemble ensemble) throws WriteException {
        Falls falls = ensemble.tally.falls;
        if (falls == null || falls.runs() == 0) {
            return;
        }
        try (RowFile file = RowFile.create(folder.file(FALLS))) {
            file.add("tick,fallen_runs,fallen_fraction");
            long fallen = 0;
            for (int k = 0; k <= ensemble.ticks(); k++) {
                fallen += falls.fellOn(k);
                file.add(k + "," + fallen + "," + cells((double) fallen / (double) ensemble.runs()));
            }
        }
    }

    private static void writeEstimates(ResultFolder folder, Ensemble ensemble) throws WriteException {
        try (RowFile file = RowFile.create(folder.file(VERDICT))) {
            file.add("tick,method,mean_square,standard_error,lower_limit,upper_limit,envelope");
            for (int k = 1; k <= ensemble.lastRefinedTick(); k++) {
                Estimate estimate = ensemble.estimate(k);
                double envelope = ensemble.envelope(k);
                file.add(k + "," + estimate.method().label() + ","
                        + cells(
                                estimate.mean() * envelope,
                                estimate.standardError() * envelope,
                                estimate.lower() * envelope,
                                estimate.upper() * envelope,
                                envelope));
            }
        }
    }

    /** Writes the first run's trace. */
    public static void writeTrace(ResultFolder folder, Experiment experiment) throws WriteException {
        TraceFormat format = TraceFormat.of(experiment);
        try (RowFile file = RowFile.create(folder.file(ResultFolder.TRACE))) {
            file.add(format.header());
            new Simulator(experiment).loop(0).trace(experiment.lastTick(), row -> file.add(format.format(row)));
        } catch (TriggerException | PlantException e) {
            // The trace ends there, and the summary says why.
        }
    }

    /** Hands over each row of one of the curve files, with NaN for an empty cell. */
    public static void read(Path file, Consumer<double[]> reader) throws IOException {
        RowFile.read(
                file,
                cells -> reader.accept(
                        Arrays.stream(cells).mapToDouble(Numbers::parse).toArray()));
    }

    private static String cells(double... values) {
        return Arrays.stream(values).mapToObj(Numbers::exact).collect(Collectors.joining(","));
    }
}
