package dev.holdoff.loop.equations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Expressions as a list of steps over an array of registers, of which the first hold the variables. It is data, and never becomes
 * code. Constant parts are worked out beforehand, and a part that occurs twice is computed once. It is immutable.
 */
final class Program {
    private record Step(Operation operation, int left, int right) {}

    private final double[] initial;
    private final Operation[] operations;

    /** For each step, the registers of its two arguments and of its result. */
    private final int[] wiring;

    private final List<String> owners;

    private Program(Builder built) {
        initial = built.values.stream().mapToDouble(Double::doubleValue).toArray();
        operations = built.steps.keySet().stream().map(Step::operation).toArray(Operation[]::new);
        wiring = built.steps.entrySet().stream()
                .flatMapToInt(
                        step -> IntStream.of(step.getKey().left(), step.getKey().right(), step.getValue()))
                .toArray();
        owners = List.copyOf(built.owners);
    }

    /** Returns fresh registers, with the constants in place. */
    double[] registers() {
        return initial.clone();
    }

    boolean uses(Operation operation) {
        return Arrays.asList(operations).contains(operation);
    }

    void run(double[] registers) {
        for (int step = 0, at = 0; step < operations.length; step++, at += 3) {
            Operation operation = operations[step];
            double a = registers[wiring[at]];
            double b = registers[wiring[at + 1]];
            // Most steps are one of these, and asking for them is quicker than the jump through a table.
            registers[wiring[at + 2]] = operation == Operation.MULTIPLY
                    ? a * b
                    : operation == Operation.ADD
                            ? a + b
                            : operation == Operation.SUBTRACT
                                    ? a - b
                                    : operation == Operation.DIVIDE ? a / b : operation.apply(a, b);
        }
    }

    /** Returns the exact slope of every register as one variable moves by {@code direction}. The registers must have been run. */
    double[] slopes(double[] registers, int variable, double direction) {
        double[] slopes = new double[registers.length];
        slopes[variable] = direction;
        for (int step = 0, at = 0; step < operations.length; step++, at += 3) {
            int a = wiring[at];
            int b = wiring[at + 1];
            if (slopes[a] != 0 || slopes[b] != 0) {
                slopes[wiring[at + 2]] = operations[step].slope(
                        registers[a], registers[b], registers[wiring[at + 2]], slopes[a], slopes[b]);
            }
        }
        return slopes;
    }

    /** Returns in which definition, and by what, the first value arose that is no finite number. */
    Optional<EquationException> firstFault(double[] registers) {
        for (int step = 0, at = 0; step < operations.length; step++, at += 3) {
            if (!Double.isFinite(registers[wiring[at + 2]])) {
                Operation operation = operations[step];
                String a = brief(registers[wiring[at]]);
                String b = brief(registers[wiring[at + 1]]);
                String what = operation == Operation.DIVIDE
                        ? a + " / " + b
                        : operation.name().toLowerCase(Locale.ROOT) + "(" + a
                                + (operation.arguments == 1 ? "" : ", " + b) + ")";
                return Optional.of(new EquationException(
                        owners.get(step),
                        what + " is not a finite number",
                        Double.isInfinite(registers[wiring[at + 2]])));
            }
        }
        return Optional.empty();
    }

    private static String brief(double value) {
        return String.format(Locale.ROOT, "%.4g", value);
    }

    /** Gathers the steps. Each method returns the register of its result. */
    static final class Builder {
        private final List<Double> values = new ArrayList<>();
        private final Map<Double, Integer> constants = new HashMap<>();
        private final BitSet constant = new BitSet();
        private final Map<Step, Integer> steps = new LinkedHashMap<>();
        private final List<String> owners = new ArrayList<>();

        Builder(int variables) {
            values.addAll(Collections.nCopies(variables, 0.0));
        }

        int constant(double value) {
            return constants.computeIfAbsent(value, unused -> {
                constant.set(values.size());
                values.add(value);
                return values.size() - 1;
            });
        }

        OptionalDouble valueOf(int register) {
            return constant.get(register) ? OptionalDouble.of(values.get(register)) : OptionalDouble.empty();
        }

        int emit(String owner, Operation operation, int left, int right) {
            double folded = operation.apply(values.get(left), values.get(right));
            if (constant.get(left) && constant.get(right) && Double.isFinite(folded)) {
                return constant(folded);
            }
            return steps.computeIfAbsent(new Step(operation, left, right), unused -> {
                owners.add(owner);
                values.add(0.0);
                return values.size() - 1;
            });
        }

        /** Small whole powers become products, which are many times quicker. */
        int power(String owner, int base, int exponent) {
            double whole = valueOf(exponent).orElse(0);
            if (whole != 2 && whole != 3 && whole != 4) {
                return emit(owner, Operation.POWER, base, exponent);
            }
            int square = emit(owner, Operation.MULTIPLY, base, base);
            return whole == 2 ? square : emit(owner, Operation.MULTIPLY, square, whole == 3 ? base : square);
        }

        Program build() {
            return new Program(this);
        }
    }
}
