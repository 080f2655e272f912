package dev.holdoff.loop.equations;

import java.util.stream.IntStream;

/**
 * One step of the Runge–Kutta pair of Cash and Karp, as a single program that holds the equations six times. Its variables are those
 * of the equations, then the step's length, and then the latest time that the equations may see. Stored traces depend on the order
 * of its sums.
 */
final class CashKarp {
    /** The error that a step may make: this much of the state's largest entry, taken between 0.001 and 1. */
    private static final double TOLERANCE = 1e-7;

    private static final double ROUNDING = 1e-12;

    private static final double[] TIMES = {0, 1.0 / 5, 3.0 / 10, 3.0 / 5, 1, 7.0 / 8};
    private static final double[][] STAGES = {
        {},
        {1.0 / 5},
        {3.0 / 40, 9.0 / 40},
        {3.0 / 10, -9.0 / 10, 6.0 / 5},
        {-11.0 / 54, 5.0 / 2, -70.0 / 27, 35.0 / 27},
        {1631.0 / 55296, 175.0 / 512, 575.0 / 13824, 44275.0 / 110592, 253.0 / 4096}
    };
    private static final double[] FIFTH = {37.0 / 378, 0, 250.0 / 621, 125.0 / 594, 0, 512.0 / 1771};
    private static final double[] FOURTH = {2825.0 / 27648, 0, 18575.0 / 48384, 13525.0 / 55296, 277.0 / 14336, 1.0 / 4
    };

    final Program program;

    /** The registers of the state at the step's end. */
    final int[] next;

    /** The register of the step's error, as a multiple of what is allowed. It is finite only if all of {@link #rates} are. */
    final int error;

    /** The registers of the derivatives, stage by stage. */
    final int[] rates;

    /** Both give the next state and the error: for one run, and for many. */
    final Kernel kernel;

    final RowProgram sideBySide;

    private final ProgramBuilder steps;
    private final int[][] k = new int[STAGES.length][];
    private final int length;

    CashKarp(Equations equations) {
        int n = equations.results.length;
        int time = equations.time;
        length = time + 1;
        steps = new ProgramBuilder(time + 3);
        for (int stage = 0; stage < k.length; stage++) {
            int[] arguments = IntStream.rangeClosed(0, time).toArray();
            for (int i = 0; i < n && stage > 0; i++) {
                arguments[i] = moved(i, weighted(STAGES[stage], i));
            }
            arguments[time] = steps.emit(Operation.MIN, steps.sum(time, steps.times(length, TIMES[stage])), length + 1);
            k[stage] = steps.inline(equations.program, arguments, equations.results);
        }
        next = IntStream.range(0, n).map(i -> moved(i, weighted(FIFTH, i))).toArray();
        rates = IntStream.range(0, k.length * n).map(i -> k[i / n][i % n]).toArray();
        error = estimate(n);
        program = steps.build();
        int[] results =
                IntStream.concat(IntStream.of(next), IntStream.of(error)).toArray();
        kernel = Compiler.compile(program, results);
        sideBySide = new RowProgram(program, results, slot -> slot >= time);
    }

    private int estimate(int n) {
        // The second stage has no weight in either result, so its derivatives come in as s − s: 0 if finite, and
        // otherwise NaN.
        int second = steps.sum(k[1]);
        int worst = steps.emit(Operation.SUBTRACT, second, second);
        int largest = steps.constant(1e-3);
        for (int i = 0; i < n; i++) {
            int size = steps.emit(Operation.ABS, i);
            int difference = steps.emit(Operation.SUBTRACT, weighted(FIFTH, i), weighted(FOURTH, i));
            int made = steps.emit(Operation.ABS, steps.emit(Operation.MULTIPLY, length, difference));
            worst = steps.emit(Operation.MAX, worst, steps.emit(Operation.SUBTRACT, made, steps.times(size, ROUNDING)));
            largest = steps.emit(Operation.MAX, largest, size);
        }
        return steps.emit(
                Operation.DIVIDE, worst, steps.times(steps.emit(Operation.MIN, largest, steps.constant(1)), TOLERANCE));
    }

    private int weighted(double[] weights, int entry) {
        return steps.sum(IntStream.range(0, weights.length)
                .filter(stage -> weights[stage] != 0)
                .map(stage -> steps.times(k[stage][entry], weights[stage]))
                .toArray());
    }

    private int moved(int entry, int rate) {
        return steps.sum(entry, steps.emit(Operation.MULTIPLY, length, rate));
    }
}
