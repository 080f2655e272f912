package dev.holdoff.loop.rule;

import dev.holdoff.loop.equations.BatchExpression;
import dev.holdoff.loop.equations.Expression;
import dev.holdoff.loop.plugin.TriggerException;
import dev.holdoff.model.batch.BatchTrigger;
import dev.holdoff.model.batch.InformationBatch;
import dev.holdoff.model.batch.RunSet;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link Rule} at work in each run of a batch. */
final class RuleTrigger implements BatchTrigger {
    /** From this size on a product of two sizes can overflow. The loop is then diverging, and the rule is not at fault. */
    private static final double DIVERGING = 1e150;

    private final Rule rule;
    private final SensorVariables variables;
    private final BatchExpression condition;
    private final BatchExpression[] updates;
    private final double[][] memory;
    private final double[][] nextMemory;
    private final double[] sent;
    private final double[] received;

    /** The sides of the comparison as they were decided on. A side may be a bare memory, which changes before the trace asks. */
    private final double[][] sides;

    private final double[][] decided;

    /** A failed update. It is reported before the next decision, so that the tick that it ends is kept. */
    private @Nullable TriggerException failure;

    RuleTrigger(Rule rule, Expression when, List<Expression> next, SensorVariables variables, int firstMemory) {
        this.rule = rule;
        this.variables = variables;
        condition = variables.bind(when);
        updates = next.stream().map(variables::bind).toArray(BatchExpression[]::new);
        sent = variables.row(firstMemory + updates.length);
        received = variables.row(firstMemory + updates.length + 1);
        memory = new double[updates.length][];
        nextMemory = new double[updates.length][sent.length];
        List<Rule.Memory> given = List.copyOf(rule.memory().values());
        for (int i = 0; i < memory.length; i++) {
            memory[i] = variables.row(firstMemory + i);
            Arrays.fill(memory[i], given.get(i).initial());
        }
        sides = when.comparison()
                .map(top -> new double[][] {condition.values(top.left()), condition.values(top.right())})
                .orElse(new double[0][]);
        decided = memory.length == 0 ? sides : new double[sides.length][sent.length];
    }

    @Override
    public void decide(InformationBatch now, RunSet wishes) {
        if (failure != null) {
            throw failure;
        }
        variables.read(now);
        double[] holds = condition.evaluate();
        wishes.addUnlessBelow(holds, 1);
        for (int place = 0; place < wishes.size(); place++) {
            int run = wishes.get(place);
            if (Double.isNaN(holds[run]) && atFault(now, run)) {
                throw new TriggerException(failed(now) + condition.fault(run)).inRun(run);
            }
        }
        for (int i = 0; memory.length > 0 && i < sides.length; i++) {
            System.arraycopy(sides[i], 0, decided[i], 0, holds.length);
        }
    }

    @Override
    public void finish(InformationBatch now, RunSet senders, RunSet receivers) {
        if (memory.length == 0) {
            return;
        }
        if (now.tick() == 0) {
            variables.read(now);
        }
        mark(senders, sent);
        mark(receivers, received);
        for (int i = 0; i < memory.length; i++) {
            System.arraycopy(updates[i].evaluate(), 0, nextMemory[i], 0, sent.length);
            check(now, i);
        }
        for (int i = 0; i < memory.length; i++) {
            System.arraycopy(nextMemory[i], 0, memory[i], 0, sent.length);
        }
    }

    @Override
    public double statistic(int run) {
        return decided.length == 0 ? Double.NaN : decided[0][run];
    }

    @Override
    public double level(int run) {
        return decided.length == 0 ? Double.NaN : decided[1][run];
    }

    private static void mark(RunSet members, double[] row) {
        Arrays.fill(row, 0);
        for (int place = 0; place < members.size(); place++) {
            row[members.get(place)] = 1;
        }
    }

    private void check(InformationBatch now, int index) {
        double[] values = nextMemory[index];
        for (int run = 0; run < values.length; run++) {
            if (!Double.isFinite(values[run]) && failure == null && atFault(now, run)) {
                String name = List.copyOf(rule.memory().keySet()).get(index);
                failure = new TriggerException(
                                failed(now) + "in the next value of " + name + ", " + updates[index].fault(run))
                        .inRun(run);
            }
        }
    }

    private static boolean atFault(InformationBatch now, int run) {
        return !now.ended.contains(run) && now.size(now.state, run) < DIVERGING;
    }

    private String failed(InformationBatch now) {
        return "the rule '" + rule.when() + "' failed on tick " + now.tick() + ": ";
    }
}
