package dev.holdoff.loop.equations;

import dev.holdoff.model.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Moves one run's state through a tick, over which the input is held. A continuous plant takes steps of the Cash–Karp method, of
 * order 5, which are halved until the embedded estimate of their error is small. A tick allocates nothing.
 */
public final class Solver {
    /** The largest magnitude of a pole times the period that the steps of one tick can follow. */
    public static final int MAX_STIFFNESS = 3000;

    /** The error that a step may make: this much of the state's largest entry, taken between 0.001 and 1. */
    private static final double TOLERANCE = 1e-7;

    private static final int TRIALS_PER_STRICTNESS = 12;
    private static final int MAX_STRICTNESS = 256;
    private static final double ROUNDING = 1e-12;
    private static final int WHOLE = 1 << 29;
    private static final int MAX_TRIALS = 40_000;
    private static final int LABOUR = 64;

    /** Friction by sign() can hold a state on its switch, where no step is small enough. After so many trials, steps stay this long. */
    private static final int SLIDING_TRIALS = 400;

    private static final int SLIDING_STEP = WHOLE >> 10;

    private final Program program;
    private final int[] results;
    private final double seconds;
    private final boolean switches;
    private final double[] registers;
    private final double[] k1;
    private final double[] k2;
    private final double[] k3;
    private final double[] k4;
    private final double[] k5;
    private final double[] k6;
    private final double[] next;
    private @Nullable EquationException fault;
    private int lastStep = WHOLE;
    private int lastTrials;
    private int fewestTrials = Integer.MAX_VALUE;

    /** Makes a solver for ticks of so many seconds, or with 0 for equations that give the next state. */
    public Solver(Equations equations, double seconds) {
        this.seconds = seconds;
        program = equations.program;
        results = equations.results;
        switches = program.uses(Operation.SIGN);
        registers = program.registers();
        int n = results.length;
        k1 = new double[n];
        k2 = new double[n];
        k3 = new double[n];
        k4 = new double[n];
        k5 = new double[n];
        k6 = new double[n];
        next = new double[n];
    }

    /**
     * Overwrites the state with that of the next tick. Returns false if that takes too many steps.
     *
     * @throws EquationException if an equation's value is no finite number
     */
    public boolean advance(double[] state, double[] input) {
        System.arraycopy(input, 0, registers, state.length, input.length);
        if (seconds == 0) {
            start(state);
            Vectors.copy(k1, state);
            return true;
        }
        int step = lastStep;
        boolean moved = true;
        int trials = 0;
        for (int done = 0; done < WHOLE; trials++) {
            if (moved) {
                start(state);
            }
            // The errors of the steps add up, so the more a tick takes, the less each may make.
            int strictness = Math.min(MAX_STRICTNESS, 1 + trials / TRIALS_PER_STRICTNESS);
            double error = strictness * attempt(state, seconds * step / WHOLE);
            boolean sliding =
                    switches && (trials > SLIDING_TRIALS || step == 1) && step <= SLIDING_STEP && fault == null;
            moved = error <= 1 || sliding;
            if (moved) {
                Vectors.copy(next, state);
                done += step;
                // A doubled step has 32 times the error. Steps stay on their grid, so the last ends with the tick.
                boolean longer = sliding ? step < SLIDING_STEP : error < 0.02 && step < WHOLE;
                step = longer && done % (2 * step) == 0 ? 2 * step : step;
            } else if (step > 1 && trials < MAX_TRIALS) {
                step /= 2;
            } else if (fault != null) {
                throw fault;
            } else {
                return false;
            }
            if (trials > 2 * MAX_TRIALS) {
                return false;
            }
        }
        lastStep = step;
        lastTrials = trials;
        fewestTrials = Math.min(fewestTrials, trials);
        return true;
    }

    /** Returns whether the last tick took many times the steps of the easiest one. */
    public boolean labouring() {
        return lastTrials / LABOUR > fewestTrials;
    }

    private void start(double[] state) {
        fault = null;
        System.arraycopy(state, 0, registers, 0, state.length);
        evaluate(k1);
        if (fault != null) {
            throw fault;
        }
    }

    /** Writes the end of a step into {@link #next}, and returns its error as a multiple of what is allowed. */
    private double attempt(double[] x, double h) {
        int n = x.length;
        double[] y = registers;
        fault = null;
        for (int i = 0; i < n; i++) {
            y[i] = x[i] + h * (k1[i] * (1.0 / 5));
        }
        evaluate(k2);
        for (int i = 0; i < n; i++) {
            y[i] = x[i] + h * (k1[i] * (3.0 / 40) + k2[i] * (9.0 / 40));
        }
        evaluate(k3);
        for (int i = 0; i < n; i++) {
            y[i] = x[i] + h * (k1[i] * (3.0 / 10) - k2[i] * (9.0 / 10) + k3[i] * (6.0 / 5));
        }
        evaluate(k4);
        for (int i = 0; i < n; i++) {
            y[i] = x[i] + h * (-k1[i] * (11.0 / 54) + k2[i] * (5.0 / 2) - k3[i] * (70.0 / 27) + k4[i] * (35.0 / 27));
        }
        evaluate(k5);
        for (int i = 0; i < n; i++) {
            y[i] = x[i]
                    + h
                            * (k1[i] * (1631.0 / 55296)
                                    + k2[i] * (175.0 / 512)
                                    + k3[i] * (575.0 / 13824)
                                    + k4[i] * (44275.0 / 110592)
                                    + k5[i] * (253.0 / 4096));
        }
        evaluate(k6);
        return fault == null ? finish(x, h) : Double.POSITIVE_INFINITY;
    }

    private double finish(double[] x, double h) {
        double largest = 0;
        double error = 0;
        for (int i = 0; i < x.length; i++) {
            double fifth =
                    k1[i] * (37.0 / 378) + k3[i] * (250.0 / 621) + k4[i] * (125.0 / 594) + k6[i] * (512.0 / 1771);
            double fourth = k1[i] * (2825.0 / 27648)
                    + k3[i] * (18575.0 / 48384)
                    + k4[i] * (13525.0 / 55296)
                    + k5[i] * (277.0 / 14336)
                    + k6[i] * (1.0 / 4);
            next[i] = x[i] + h * fifth;
            largest = Math.max(largest, Math.abs(x[i]));
            error = Math.max(error, Math.abs(h * (fifth - fourth)) - ROUNDING * Math.abs(x[i]));
        }
        return error / (TOLERANCE * Math.max(1e-3, Math.min(1, largest)));
    }

    private void evaluate(double[] into) {
        program.run(registers);
        double sum = 0;
        for (int i = 0; i < into.length; i++) {
            into[i] = registers[results[i]];
            sum += into[i];
        }
        if (!Double.isFinite(sum) && fault == null) {
            fault = program.firstFault(registers)
                    .orElseGet(() -> new EquationException("", "the state overflows", true));
        }
    }
}
