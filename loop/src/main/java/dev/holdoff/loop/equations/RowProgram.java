package dev.holdoff.loop.equations;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/**
 * A {@link Program} for many runs side by side. Each value is a row with an entry for each run, and each step is a plain loop over rows,
 * which the JIT turns into vector instructions. A run gets the bits that it would get alone. It is immutable.
 */
final class RowProgram {
    private enum Form {
        PLAIN,
        /** The same in every run, as exp(-t) is, and so computed once. */
        ONCE,
        /** a × factor */
        SCALED,
        /** a + b × factor */
        PLUS_SCALED,
        /** a + b × c */
        PLUS_PRODUCT
    }

    /** Its numbers are those of registers. */
    private record Loop(Form form, Operation operation, int a, int b, int c, double factor, int result) {}

    private final Program program;
    private final Loop[] loops;
    private final BitSet constants;
    private final BitSet differing;

    /** The row of each register, or −1. The variables have the first, and a row is used again once its value is no longer needed. */
    private final int[] rowOf;

    private int rows;

    /** {@code shared} says whether a variable always has the same value in every run. */
    RowProgram(Program program, int[] results, IntPredicate shared) {
        this.program = program;
        constants = program.constantsFor(results);
        differing = program.dependingOn(shared.negate());
        loops = fused(program.stepsFor(results), results);
        rowOf = new int[program.registers()];
        assignRows(results);
    }

    /** A product that only one sum uses goes into that sum's loop. It is still rounded by itself. */
    private Loop[] fused(List<Program.Step> steps, int[] results) {
        int[] uses = new int[program.registers()];
        Arrays.stream(results).forEach(result -> uses[result]++);
        for (Program.Step step : steps) {
            Arrays.stream(new int[] {step.a(), step.b(), step.c()}, 0, step.operation().arguments)
                    .forEach(register -> uses[register]++);
        }
        Loop[] made = new Loop[program.registers()];
        for (Program.Step step : steps) {
            Loop loop = plain(step);
            for (int side = 0; side < 2 && step.operation() == Operation.ADD && loop.form == Form.PLAIN; side++) {
                int term = side == 0 ? step.b() : step.a();
                Loop product = made[term];
                if (product != null && product.operation == Operation.MULTIPLY && uses[term] == 1) {
                    made[term] = null;
                    loop = new Loop(
                            product.form == Form.SCALED ? Form.PLUS_SCALED : Form.PLUS_PRODUCT,
                            Operation.ADD,
                            side == 0 ? step.a() : step.b(),
                            product.a,
                            product.b,
                            product.factor,
                            step.result());
                }
            }
            made[step.result()] = loop;
        }
        return Arrays.stream(made).filter(loop -> loop != null).toArray(Loop[]::new);
    }

    private Loop plain(Program.Step step) {
        Form form = differing.get(step.result()) ? Form.PLAIN : Form.ONCE;
        boolean byConstant = constants.get(step.a()) || constants.get(step.b());
        if (form == Form.PLAIN && step.operation() == Operation.MULTIPLY && byConstant) {
            int factor = constants.get(step.a()) ? step.a() : step.b();
            int other = factor == step.a() ? step.b() : step.a();
            return new Loop(
                    Form.SCALED, step.operation(), other, other, other, program.constant(factor), step.result());
        }
        return new Loop(form, step.operation(), step.a(), step.b(), step.c(), 0, step.result());
    }

    private void assignRows(int[] results) {
        int[] lastUse = new int[rowOf.length];
        Arrays.fill(lastUse, -1);
        for (int i = 0; i < loops.length; i++) {
            lastUse[loops[i].a] = i;
            lastUse[loops[i].b] = i;
            lastUse[loops[i].c] = i;
        }
        Arrays.stream(results).forEach(result -> lastUse[result] = loops.length);
        for (int register = 0; register < rowOf.length; register++) {
            boolean kept = register < program.variables || (constants.get(register) && lastUse[register] >= 0);
            rowOf[register] = kept ? rows++ : -1;
        }
        int firstShared = rows;
        Deque<Integer> free = new ArrayDeque<>();
        for (int i = 0; i < loops.length; i++) {
            Loop loop = loops[i];
            rowOf[loop.result] = free.isEmpty() ? rows++ : free.pop();
            for (int register : new int[] {loop.a, loop.b, loop.c}) {
                if (lastUse[register] == i && rowOf[register] >= firstShared) {
                    free.push(rowOf[register]);
                    lastUse[register] = -1;
                }
            }
        }
    }

    /** Returns rows with the constants in place. The first are the caller's own, which hold the variables. */
    double[][] newRows(int runs, IntFunction<double[]> variables) {
        double[][] fresh = new double[rows][];
        Arrays.setAll(fresh, row -> row < program.variables ? variables.apply(row) : new double[runs]);
        constants.stream()
                .filter(register -> rowOf[register] >= 0)
                .forEach(register -> Arrays.fill(fresh[rowOf[register]], program.constant(register)));
        return fresh;
    }

    int rows() {
        return rows;
    }

    /** Returns where a result is after {@link #run}. */
    int rowOf(int register) {
        return rowOf[register];
    }

    void run(double[][] values) {
        for (Loop loop : loops) {
            double[] a = values[rowOf[loop.a]];
            double[] b = values[rowOf[loop.b]];
            double[] c = values[rowOf[loop.c]];
            double[] into = values[rowOf[loop.result]];
            switch (loop.form) {
                case ONCE -> Arrays.fill(into, loop.operation.apply(a[0], b[0], c[0]));
                case SCALED -> RowLoops.scaled(a, loop.factor, into);
                case PLUS_SCALED -> RowLoops.plusScaled(a, b, loop.factor, into);
                case PLUS_PRODUCT -> RowLoops.plusProduct(a, b, c, into);
                case PLAIN -> RowLoops.apply(loop.operation, a, b, c, into);
            }
        }
    }
}
