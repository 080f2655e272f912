package dev.holdoff.loop.medium;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.equations.BatchExpression;
import dev.holdoff.loop.equations.Expression;
import dev.holdoff.loop.plugin.TriggerException;
import dev.holdoff.loop.rule.SensorVariables;
import dev.holdoff.model.batch.InformationBatch;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;

/** A priority that is an expression of {@link SensorVariables}. */
public record ExpressionPriority(Expression expression) implements Priority {

    /** What becomes of a priority while its loop waits for a slot. */
    public enum Trend {
        /** It grows with the error, past that of any loop whose error grows more slowly. */
        RISES_WITH_ERROR,
        /** It grows with the age alone, so it stays behind a loop that has waited longer. */
        RISES_WITH_AGE,
        /** It does not fall, and need not overtake another. */
        LEVEL,
        FALLS
    }

    /** Returns the trend, as trials with ever larger errors of either sign, and ever greater ages, show it. */
    public Trend trend(int states) {
        double byError = Math.min(
                leastRise(size -> SensorVariables.trial(1, size, states)),
                leastRise(size -> SensorVariables.trial(1, -size, states)));
        double byAge = leastRise(age -> SensorVariables.trial(age, 1, states));
        if (byError > 0) {
            return Trend.RISES_WITH_ERROR;
        } else if (!(byError == 0 && byAge >= 0)) {
            return Trend.FALLS;
        }
        return byAge > 0 && expression.names().equals(Set.of("age")) ? Trend.RISES_WITH_AGE : Trend.LEVEL;
    }

    /** Returns the least change from one trial to the next. Staying at infinity counts as a rise. */
    private double leastRise(DoubleFunction<double[]> trial) {
        return DoubleStream.of(1e2, 1e4, 1e8, 1e16)
                .map(size -> {
                    double next = expression.valueAt(trial.apply(size * size));
                    return next == Double.POSITIVE_INFINITY ? next : next - expression.valueAt(trial.apply(size));
                })
                .min()
                .orElseThrow();
    }

    @Override
    public IntFunction<BiConsumer<InformationBatch, double[]>> prepare(Experiment loop) {
        IntFunction<SensorVariables> known =
                SensorVariables.prepare(loop.equivalent(), loop.run().period(), List.of(expression));
        return runs -> {
            SensorVariables variables = known.apply(runs);
            BatchExpression bound = variables.bind(expression);
            return (now, priorities) -> {
                variables.read(now);
                System.arraycopy(bound.evaluate(), 0, priorities, 0, runs);
                for (int run = 0; run < runs; run++) {
                    if (Double.isNaN(priorities[run]) && !now.ended.contains(run)) {
                        throw new TriggerException("medium.priority is not a number on tick " + now.tick() + ": "
                                        + bound.fault(run))
                                .inRun(run);
                    }
                }
            };
        };
    }
}
