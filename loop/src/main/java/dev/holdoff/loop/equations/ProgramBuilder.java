package dev.holdoff.loop.equations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * Gathers the steps of a {@link Program}. Each method returns the register of its result. Constant parts are worked out at once, and
 * a part that occurs twice is computed once. Nothing is rearranged, since that would change the last bits.
 */
final class ProgramBuilder {
    private final int variables;
    private final List<Double> values = new ArrayList<>();
    private final Map<Double, Integer> constants = new HashMap<>();
    private final BitSet constant = new BitSet();
    private final BitSet conditions = new BitSet();
    private final Map<List<Object>, Integer> emitted = new HashMap<>();
    private final List<Program.Step> steps = new ArrayList<>();
    private String owner = "";

    ProgramBuilder(int variables) {
        this.variables = variables;
        values.addAll(Collections.nCopies(variables, 0.0));
    }

    /** Names the definition that the next steps belong to, for messages. */
    void ownedBy(String definition) {
        owner = definition;
    }

    int constant(double value) {
        return constants.computeIfAbsent(value, unused -> {
            constant.set(values.size());
            conditions.set(values.size(), value == 0 || value == 1);
            values.add(value);
            return values.size() - 1;
        });
    }

    OptionalDouble valueOf(int register) {
        return constant.get(register) ? OptionalDouble.of(values.get(register)) : OptionalDouble.empty();
    }

    /** Returns whether a register can only be true, false or NaN. */
    boolean isCondition(int register) {
        return conditions.get(register);
    }

    int emit(Operation operation, int a) {
        return emit(operation, a, a, a);
    }

    int emit(Operation operation, int a, int b) {
        return emit(operation, a, b, b);
    }

    int emit(Operation operation, int a, int b, int c) {
        if (operation == Operation.IF && constant.get(a)) {
            return values.get(a) == 0 ? c : b;
        }
        if (constant.get(a) && constant.get(b) && constant.get(c)) {
            double folded = operation.apply(values.get(a), values.get(b), values.get(c));
            if (Double.isFinite(folded)) {
                return constant(folded);
            }
        }
        return emitted.computeIfAbsent(List.of(operation, a, b, c), unused -> {
            int result = values.size();
            values.add(0.0);
            steps.add(new Program.Step(operation, a, b, c, result, owner));
            conditions.set(
                    result, operation.compares() || (operation == Operation.IF && isCondition(b) && isCondition(c)));
            return result;
        });
    }

    /** Small whole powers become products, which are many times quicker. */
    int power(int base, int exponent) {
        double whole = valueOf(exponent).orElse(0);
        if (whole != 2 && whole != 3 && whole != 4) {
            return emit(Operation.POWER, base, exponent);
        }
        int square = emit(Operation.MULTIPLY, base, base);
        return whole == 2 ? square : emit(Operation.MULTIPLY, square, whole == 3 ? base : square);
    }

    int times(int a, double factor) {
        return emit(Operation.MULTIPLY, a, constant(factor));
    }

    /** Adds from left to right. */
    int sum(int... terms) {
        return Arrays.stream(terms).reduce((a, b) -> emit(Operation.ADD, a, b)).orElseThrow();
    }

    int not(int a) {
        return emit(Operation.EQUAL, a, constant(0));
    }

    /** As in MATLAB and Python, the right side counts only if the left leaves the answer open. */
    int and(int a, int b) {
        return emit(Operation.IF, a, truth(b), constant(0));
    }

    int or(int a, int b) {
        return emit(Operation.IF, a, constant(1), truth(b));
    }

    private int truth(int a) {
        return isCondition(a) ? a : not(not(a));
    }

    /** Copies in what another program does for its results, with these registers as its variables. Returns the copies of the results. */
    int[] inline(Program other, int[] arguments, int[] results) {
        int[] copies = Arrays.copyOf(arguments, other.registers());
        other.constantsFor(results).stream().forEach(register -> copies[register] = constant(other.constant(register)));
        for (Program.Step step : other.stepsFor(results)) {
            owner = step.owner();
            copies[step.result()] = emit(step.operation(), copies[step.a()], copies[step.b()], copies[step.c()]);
        }
        owner = "";
        return Arrays.stream(results).map(result -> copies[result]).toArray();
    }

    Program build() {
        return new Program(
                variables, values.stream().mapToDouble(Double::doubleValue).toArray(), steps);
    }
}
