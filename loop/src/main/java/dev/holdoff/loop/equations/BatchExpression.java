package dev.holdoff.loop.equations;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/**
 * An expression for every run of a batch, as a {@link RowProgram} that is bound to its variables.
 * A run gets the bits of {@link Expression#valueAt}. Evaluating allocates nothing. It serves one thread.
 */
public final class BatchExpression {
    private final Expression expression;
    private final RowProgram program;

    /** Variables that are not read have an empty row. */
    private final double[][] rows;

    /**
     * Binds an expression to the arrays that will hold its variables.
     *
     * @param variables gives a slot's array, with an entry for each run; it is asked only for the slots that are read
     * @param shared whether a slot always has the same value in every run
     */
    public BatchExpression(Expression expression, int runs, IntFunction<double[]> variables, IntPredicate shared) {
        this.expression = expression;
        int[] results = expression
                .comparison()
                .map(top -> new int[] {expression.result, top.left().result, top.right().result})
                .orElse(new int[] {expression.result});
        BitSet read = expression.program.neededFor(results);
        program = new RowProgram(expression.program, results, slot -> runs == 1 || shared.test(slot));
        rows = program.newRows(runs, slot -> read.get(slot) ? variables.apply(slot) : new double[0]);
    }

    /** Returns each run's value, in an array that the caller must not change. For a bare variable it is that variable's own. */
    public double[] evaluate() {
        program.run(rows);
        return values(expression);
    }

    /** Returns the array in which {@link #evaluate} leaves the expression itself, or a side of its {@link Expression#comparison}. */
    public double[] values(Expression part) {
        return rows[program.rowOf(part.result)];
    }

    /** Says why a run's value is no finite number. */
    public String fault(int run) {
        double[] variables = new double[expression.program.variables];
        Arrays.setAll(variables, slot -> rows[slot].length == 0 ? 0 : rows[slot][run]);
        return expression.fault(variables);
    }
}
