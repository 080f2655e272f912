package dev.holdoff.lab.simulation;

import dev.holdoff.model.batch.VectorBatch;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The mean and the mean square of each state's distance from its set point, over the second half of all runs. */
final class StateErrors {
    private final Moments means;
    private final Moments squares;
    private final int states;

    StateErrors(int states) {
        this.states = states;
        means = new Moments(states);
        squares = new Moments(states);
    }

    /** The sums of each run of one batch. */
    static final class Sums {
        private final VectorBatch first;
        private final VectorBatch second;

        Sums(int states, int runs) {
            first = new VectorBatch(states, runs);
            second = new VectorBatch(states, runs);
        }

        void add(VectorBatch error) {
            for (int i = 0; i < first.entries(); i++) {
                add(error.row(i), first.row(i), second.row(i));
            }
        }

        private static void add(double[] errors, double[] sums, double[] sumsOfSquares) {
            for (int run = 0; run < sums.length; run++) {
                double error = errors[run];
                sums[run] += error;
                sumsOfSquares[run] += error * error;
            }
        }

        /** Adds a loop's runs to its totals, after those of every earlier batch. */
        void conclude(Part part, int ticks) {
            StateErrors totals = part.tally().stateErrors;
            for (int i = 0; i < first.entries(); i++) {
                for (int run = part.from(); run < part.to(); run++) {
                    first.row(i)[run] /= ticks;
                    second.row(i)[run] /= ticks;
                }
                part.add(totals.means, i, first.row(i));
                part.add(totals.squares, i, second.row(i));
            }
            totals.means.countRuns(part.runs().each());
            totals.squares.countRuns(part.runs().each());
        }
    }

    @Nullable
    List<Double> mean() {
        return finite(means::mean);
    }

    @Nullable
    List<Double> rms() {
        return finite(i -> Math.sqrt(Math.max(0, squares.mean(i))));
    }

    private @Nullable List<Double> finite(IntToDoubleFunction figure) {
        List<Double> figures =
                IntStream.range(0, states).mapToDouble(figure).boxed().toList();
        return figures.stream().allMatch(Double::isFinite) ? figures : null;
    }
}
