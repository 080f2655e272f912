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
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A priority that is an expression of {@link SensorVariables}. */
public record ExpressionPriority(Expression expression) implements Priority {
    /** The variables that do not grow while a loop waits. */
    private static final Set<String> BLIND_TO_NEED = Set.of("tick", "t", "bound", "envelope", "delivery");

    /** Returns whether it reads nothing that tells how much the loop needs a packet. */
    public boolean blind() {
        return BLIND_TO_NEED.containsAll(expression.names());
    }

    /** Returns whether it keeps rising while a loop waits and its error grows, as far as a few trials show. */
    public boolean risesWithNeed(int states) {
        return IntStream.of(-1, 1)
                .allMatch(sign -> IntStream.of(10, 20, 40, 80)
                        .allMatch(ticks -> expression.valueAt(SensorVariables.afterWaiting(2 * ticks, sign, states))
                                > expression.valueAt(SensorVariables.afterWaiting(ticks, sign, states))));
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
