package dev.holdoff.loop.equations;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Expressions as a list of steps over an array of registers, of which the first hold the variables. {@link #run} interprets it, which
 * serves for slopes and messages. A {@link RowProgram} makes it fast for many runs, and the {@link Compiler} for one. It is immutable.
 */
final class Program {
    /**
     * Writes the register {@code result}. An operation of fewer than three arguments repeats its last.
     *
     * @param owner the definition in which it first stood
     */
    record Step(Operation operation, int a, int b, int c, int result, String owner) {}

    final int variables;
    final List<Step> steps;
    private final double[] initial;

    Program(int variables, double[] initial, List<Step> steps) {
        this.variables = variables;
        this.initial = initial;
        this.steps = List.copyOf(steps);
    }

    int registers() {
        return initial.length;
    }

    /** Returns the value of a register that is no variable, and that no step writes. */
    double constant(int register) {
        return initial[register];
    }

    /** Returns an array of registers, with the constants in place. */
    double[] newRegisters() {
        return initial.clone();
    }

    /** Returns every register's value for these variables. */
    double[] run(double[] given) {
        double[] values = newRegisters();
        System.arraycopy(given, 0, values, 0, variables);
        execute(values);
        return values;
    }

    /** Takes the steps, on registers that hold the constants and the variables. */
    void execute(double[] values) {
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            values[step.result] = step.operation.apply(values[step.a], values[step.b], values[step.c]);
        }
    }

    /** Returns the registers on which these depend, with themselves. */
    BitSet neededFor(int... results) {
        BitSet needed = new BitSet();
        Arrays.stream(results).forEach(needed::set);
        for (int i = steps.size() - 1; i >= 0; i--) {
            Step step = steps.get(i);
            if (needed.get(step.result)) {
                needed.set(step.a);
                needed.set(step.b);
                needed.set(step.c);
            }
        }
        return needed;
    }

    /** Returns the steps that these registers need, in order. */
    List<Step> stepsFor(int... results) {
        BitSet needed = neededFor(results);
        return steps.stream().filter(step -> needed.get(step.result)).toList();
    }

    /** Returns the registers of the constants that these need. */
    BitSet constantsFor(int... results) {
        BitSet constants = neededFor(results);
        constants.clear(0, variables);
        steps.forEach(step -> constants.clear(step.result));
        return constants;
    }

    /** Returns the registers that depend on some of the variables. */
    BitSet dependingOn(IntPredicate slots) {
        BitSet moved = new BitSet();
        IntStream.range(0, variables).filter(slots).forEach(moved::set);
        for (Step step : steps) {
            if (moved.get(step.a) || moved.get(step.b) || moved.get(step.c)) {
                moved.set(step.result);
            }
        }
        return moved;
    }

    /**
     * Returns the exact slope of every register as one variable moves by {@code direction}. It takes the values of a run, and leaves
     * those just past the point: a comparison of equal sides goes the way that the move takes it.
     */
    double[] slopes(double[] values, int variable, double direction) {
        double[] slopes = new double[values.length];
        slopes[variable] = direction;
        for (Step step : steps) {
            double a = values[step.a];
            double b = values[step.b];
            values[step.result] = step.operation.compares() && a == b
                    ? step.operation.apply(slopes[step.a], slopes[step.b], 0)
                    : step.operation.apply(a, b, values[step.c]);
            if (slopes[step.a] != 0 || slopes[step.b] != 0 || slopes[step.c] != 0) {
                slopes[step.result] =
                        step.operation.slope(a, b, values[step.result], slopes[step.a], slopes[step.b], slopes[step.c]);
            }
        }
        return slopes;
    }

    /** Follows the first of these results that is no finite number back to the step where that began, if a step is the cause. */
    Optional<EquationException> fault(double[] values, int... results) {
        int sought = firstNotFinite(values, Arrays.stream(results));
        Step cause = null;
        for (int i = steps.size() - 1; i >= 0 && sought >= 0; i--) {
            Step step = steps.get(i);
            if (step.result == sought) {
                cause = step;
                sought = firstNotFinite(
                        values,
                        step.operation == Operation.IF
                                ? IntStream.of(step.a, values[step.a] == 0 ? step.c : step.b)
                                : IntStream.of(step.a, step.b));
            }
        }
        return Optional.ofNullable(cause)
                .map(step -> new EquationException(step.owner, spelled(step, values) + " is not a finite number"));
    }

    private static int firstNotFinite(double[] values, IntStream registers) {
        return registers
                .filter(register -> !Double.isFinite(values[register]))
                .findFirst()
                .orElse(-1);
    }

    private static String spelled(Step step, double[] values) {
        String a = brief(values[step.a]);
        String b = brief(values[step.b]);
        return switch (step.operation) {
            case ADD -> a + " + " + b;
            case SUBTRACT -> a + " - " + b;
            case MULTIPLY -> a + " * " + b;
            case DIVIDE -> a + " / " + b;
            case LESS, AT_MOST, EQUAL -> "the comparison of " + a + " and " + b;
            default ->
                step.operation.name().toLowerCase(Locale.ROOT) + "(" + a
                        + (step.operation.arguments == 1 ? "" : ", " + b) + ")";
        };
    }

    static String brief(double value) {
        return String.format(Locale.ROOT, "%.4g", value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Program that
                && variables == that.variables
                && steps.equals(that.steps)
                && Arrays.equals(initial, that.initial);
    }

    @Override
    public int hashCode() {
        return 31 * steps.size() + Arrays.hashCode(initial);
    }
}
