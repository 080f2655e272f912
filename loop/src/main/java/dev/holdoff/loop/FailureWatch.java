package dev.holdoff.loop;

import static dev.holdoff.model.batch.VectorBatch.ALL;

import dev.holdoff.loop.equations.BatchExpression;
import dev.holdoff.loop.equations.Expression;
import dev.holdoff.loop.plant.PlantException;
import dev.holdoff.model.batch.RunSet;
import dev.holdoff.model.batch.VectorBatch;
import java.util.Arrays;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Notes when each run of a batch first meets the condition {@code plant.fails_when}, if there is one. A tick allocates nothing. */
public final class FailureWatch {
    private final RunSettings settings;
    private final VectorBatch state;
    private final double[] time;
    private final @Nullable BatchExpression condition;
    private final long[] metOn;

    public FailureWatch(Experiment experiment, int runs) {
        settings = experiment.run();
        int states = experiment.model().states();
        state = new VectorBatch(states, runs);
        time = new double[runs];
        Expression given = experiment.regulation().failsWhen();
        condition = given == null
                ? null
                : new BatchExpression(
                        given, runs, slot -> slot < states ? state.row(slot) : time, slot -> slot >= states);
        metOn = new long[runs];
        Arrays.fill(metOn, -1);
    }

    /**
     * Takes the true states of a tick, after its events, but for those of the runs that have ended.
     *
     * @throws PlantException if the condition is neither true nor false
     */
    public void observe(long tick, VectorBatch states, RunSet ended) {
        if (condition == null) {
            return;
        }
        state.set(states, ALL);
        Arrays.fill(time, settings.secondsAt(tick));
        double[] holds = condition.evaluate();
        for (int run = 0; run < holds.length; run++) {
            if (holds[run] != 0 && metOn[run] < 0 && !ended.contains(run)) {
                if (Double.isNaN(holds[run])) {
                    throw new PlantException("on tick " + tick + " plant.fails_when is neither true nor false: "
                                    + condition.fault(run))
                            .inRun(run);
                }
                metOn[run] = tick;
            }
        }
    }

    /** Returns the first tick on which the condition held in a run. */
    public OptionalLong metOn(int run) {
        return metOn[run] < 0 ? OptionalLong.empty() : OptionalLong.of(metOn[run]);
    }
}
