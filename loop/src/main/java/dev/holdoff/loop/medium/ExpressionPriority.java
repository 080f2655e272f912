package dev.holdoff.loop.medium;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.equations.BatchExpression;
import dev.holdoff.loop.equations.Expression;
import dev.holdoff.loop.plugin.TriggerException;
import dev.holdoff.loop.rule.SensorVariables;
import dev.holdoff.model.batch.InformationBatch;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;

/** A priority that is an expression of {@link SensorVariables}. */
public record ExpressionPriority(Expression expression) implements Priority {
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
