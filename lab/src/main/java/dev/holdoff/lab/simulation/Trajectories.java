package dev.holdoff.lab.simulation;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.Labels;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.step.PlantSide;
import dev.holdoff.results.Numbers;
import dev.holdoff.results.RowFile;
import dev.holdoff.results.WriteException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** The states and inputs of a simulation's first runs, on evenly spaced ticks, from which their spread over time is drawn. */
public final class Trajectories {
    public static final int MOST_RUNS = 200;
    /** The shares of the runs below the band, the median, and the band's top. */
    private static final double[] SHARES = {0.05, 0.5, 0.95};

    private static final int MOST_STEPS = 600;
    /** For all the loops on a medium together. */
    private static final int MOST_NUMBERS = 1 << 23;

    private final Experiment experiment;
    private final int states;
    private final int signals;
    private final int stride;
    /** By step, signal and run. A run that has ended is NaN. */
    private final double[][][] values;

    Trajectories(Experiment experiment) {
        this.experiment = experiment;
        states = experiment.model().states();
        signals = states + experiment.labels().inputs().size();
        int ticks = MonteCarlo.ticks(experiment);
        int steps = Math.max(1, Math.min(MOST_STEPS, MOST_NUMBERS / MOST_RUNS / signals / experiment.loopsOnMedium()));
        stride = Math.max(1, (ticks + steps - 1) / steps);
        values = new double[ticks / stride + 1][signals][MOST_RUNS];
    }

    boolean keeps(int tick, Runs runs) {
        return runs.first() < MOST_RUNS && tick % stride == 0;
    }

    /** Takes such a tick, once a batch has finished it. */
    void add(int tick, Part part, PlantSide plant) {
        Runs runs = part.runs();

        int first = (int) runs.first();
        for (int i = 0; i < signals; i++) {
            double[] row = i < states ? plant.state().row(i) : plant.applied().row(i - states);
            for (int run = 0; run < Math.min(runs.each(), MOST_RUNS - first); run++) {
                int at = part.from() + run;
                values[tick / stride][i][first + run] = plant.ends().ended().contains(at) ? Double.NaN : row[at];
            }
        }
    }

    /** Writes the quantiles of a simulation that finished so many runs. */
    void write(Path path, long runs) throws WriteException {
        try (RowFile file = RowFile.create(path)) {
            StringBuilder header = new StringBuilder("tick,seconds");
            for (int i = 0; i < signals; i++) {
                String name =
                        i < states ? Labels.symbol("x", i, states) : Labels.symbol("u", i - states, signals - states);
                Stream.of("_p05", "_median", "_p95")
                        .forEach(ending -> header.append(',').append(name).append(ending));
            }
            file.add(header);
            for (int step = 0; step < values.length; step++) {
                long tick = (long) step * stride;
                StringBuilder row = new StringBuilder(
                        tick + "," + Numbers.exact(experiment.run().secondsAt(tick)));
                for (double[] signal : values[step]) {
                    double[] sorted = Arrays.stream(signal)
                            .limit(runs)
                            .filter(Double::isFinite)
                            .toArray();
                    Arrays.sort(sorted);
                    for (double share : SHARES) {
                        row.append(',').append(Numbers.exact(quantile(sorted, share)));
                    }
                }
                file.add(row);
            }
        }
    }

    private static double quantile(double[] sorted, double share) {
        if (sorted.length == 0) {
            return Double.NaN;
        }
        double place = share * (sorted.length - 1);
        double below = sorted[(int) place];
        return below + (place - Math.floor(place)) * (sorted[(int) Math.ceil(place)] - below);
    }
}
