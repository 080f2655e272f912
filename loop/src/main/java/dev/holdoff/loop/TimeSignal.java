package dev.holdoff.loop;

import dev.holdoff.loop.equations.BatchExpression;
import dev.holdoff.loop.equations.Expression;
import dev.holdoff.loop.plant.DrawnParameter;
import dev.holdoff.loop.plant.PlantException;
import dev.holdoff.model.Vectors;
import dev.holdoff.model.batch.VectorBatch;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A vector that is a function of time, such as a load or a reference.
 *
 * @param key what messages call it
 * @param entries expressions whose variables are the drawn parameters, and last the time in seconds
 */
public record TimeSignal(String key, List<Expression> entries, List<DrawnParameter> drawn) {
    /** Returns whether it depends on the time at all. */
    public boolean varies() {
        return reads(drawn.size());
    }

    /** Returns whether it depends on a parameter that each run draws. */
    public boolean differsByRun() {
        return IntStream.range(0, drawn.size()).anyMatch(this::reads);
    }

    private boolean reads(int slot) {
        return entries.stream().anyMatch(entry -> entry.reads(slot));
    }

    /** Returns its values on the ticks of a batch of runs, for one thread. */
    public Ticks over(RunSettings settings, Runs runs) {
        return new Ticks(settings, runs);
    }

    /** The signal at t = tick × period. It allocates nothing, and each call overwrites the last one's result. */
    public final class Ticks {
        private final RunSettings settings;
        private final double[] time;
        private final BatchExpression[] bound;
        private final VectorBatch values;
        private long evaluated = -1;

        private Ticks(RunSettings settings, Runs runs) {
            this.settings = settings;
            time = new double[runs.count()];
            IntFunction<double[]> variables =
                    slot -> slot == drawn.size() ? time : drawn.get(slot).in(settings.seed(), runs);
            bound = entries.stream()
                    .map(entry -> new BatchExpression(entry, runs.count(), variables, slot -> slot == drawn.size()))
                    .toArray(BatchExpression[]::new);
            values = new VectorBatch(bound.length, runs.count());
        }

        /** Returns the values on a tick that may never be reached, so that they need not be finite. */
        public VectorBatch ahead(long tick) {
            if (tick != evaluated) {
                evaluated = tick;
                Arrays.fill(time, settings.secondsAt(tick));
                for (int i = 0; i < bound.length; i++) {
                    Vectors.copy(bound[i].evaluate(), values.row(i));
                }
            }
            return values;
        }

        /**
         * Returns the values on the present tick.
         *
         * @throws PlantException if one is not finite
         */
        public VectorBatch at(long tick) {
            ahead(tick);
            for (int run = 0; run < values.runs(); run++) {
                for (int i = 0; i < bound.length; i++) {
                    if (!Double.isFinite(values.get(i, run))) {
                        throw new PlantException(
                                        "on tick " + tick + " " + key + " has no value: " + bound[i].fault(run))
                                .inRun(run);
                    }
                }
            }
            return values;
        }
    }
}
