package dev.holdoff.loop.equations;

import dev.holdoff.model.Matrix;
import dev.holdoff.model.Matrix.Eigenvalue;
import dev.holdoff.model.batch.VectorBatch;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Moves the states of a batch of runs through a tick, over which the input is held. A continuous plant takes steps of the {@link CashKarp} method,
 * of order 5, which are halved until the embedded estimate of their error is small. Each run chooses its own steps, so its
 * bits do not depend on the batch. A tick allocates nothing.
 */
public final class Solver {
    /** The largest magnitude of a pole times the period that the steps of one tick can follow. */
    public static final int MAX_STIFFNESS = 3000;

    private static final int TRIALS_PER_STRICTNESS = 12;
    private static final int MAX_STRICTNESS = 256;
    private static final int WHOLE = 1 << 29;
    private static final int MAX_TRIALS = 40_000;
    private static final int MANY_TIMES = 64;

    /** Friction by sign() can hold a state on its switch, where no step is small enough. After so many trials, steps stay this long. */
    private static final int SLIDING_TRIALS = 400;

    private static final int SLIDING_STEP = WHOLE >> 10;

    /** Sliding steps are taken whatever their error. One as large as this may come from a mode that is too stiff for them. */
    private static final double WILD_ERROR = 1e100;

    /** Fewer runs are quicker one by one than side by side. */
    private static final int FEWEST_RUNS = 32;

    /** The most numbers in the rows of runs side by side. Past that they no longer fit a cache. */
    private static final int MOST_ENTRIES = 1 << 20;

    private final Equations equations;
    private final double seconds;
    private final boolean jumps;
    private final @Nullable CashKarp method;
    private final @Nullable TimeSwitches switches;
    private final Kernel kernel;
    private final int time;

    /** The kernel's, which begin with the state, the input and the time, and then the two more variables that {@link CashKarp} takes. */
    private final double[] registers;

    /** The same for all runs side by side. It is empty where they go one by one. */
    private final double[][] rows;

    private final boolean[] moved;
    private final int[] lastStep;
    private final int[] trials;
    private final int[] fewestTrials;

    private Solver(
            Equations equations,
            double seconds,
            boolean jumps,
            @Nullable CashKarp method,
            Kernel kernel,
            @Nullable TimeSwitches switches,
            int runs) {
        this.equations = equations;
        this.seconds = seconds;
        this.jumps = jumps;
        this.method = method;
        this.kernel = kernel;
        this.switches = switches;
        time = equations.time;
        registers = (method == null ? equations.program : method.program).newRegisters();
        rows = method != null
                        && switches == null
                        && runs >= FEWEST_RUNS
                        && (long) method.sideBySide.rows() * runs <= MOST_ENTRIES
                ? method.sideBySide.newRows(runs, slot -> new double[runs])
                : new double[0][];
        moved = new boolean[runs];
        lastStep = new int[runs];
        trials = new int[runs];
        fewestTrials = new int[runs];
        Arrays.fill(lastStep, WHOLE);
        Arrays.fill(fewestTrials, Integer.MAX_VALUE);
    }

    /**
     * Compiles the equations, and returns the solver for a batch of so many runs. Any thread may call the result.
     *
     * @param seconds the length of a tick, or 0 for equations that give the next state
     */
    public static IntFunction<Solver> prepare(Equations equations, double seconds) {
        if (seconds == 0) {
            Kernel next = Compiler.compile(equations.program, equations.results);
            return runs -> new Solver(equations, 0, false, null, next, null, runs);
        }
        boolean jumps = canSlide(equations);
        CashKarp method = new CashKarp(equations);
        Supplier<TimeSwitches> switches = TimeSwitches.prepare(equations);
        return runs -> new Solver(
                equations, seconds, jumps, method, method.kernel, switches == null ? null : switches.get(), runs);
    }

    /** A switch in time alone cannot hold a state. The sign of an input cannot either, but stored traces were solved as if it could. */
    private static boolean canSlide(Equations equations) {
        Program program = equations.program;
        BitSet ofState = program.dependingOn(slot -> slot < equations.results.length);
        BitSet ofTime = program.dependingOn(slot -> slot == equations.time);
        return program.steps.stream()
                .anyMatch(step -> ofState.get(step.result())
                        ? step.operation().jumps()
                        : step.operation() == Operation.SIGN && !ofTime.get(step.result()));
    }

    /**
     * Moves the runs side by side, as far as one step each will do, which is the usual case. Returns which runs it has moved. The
     * others are as they were, and are left to {@link #advance}.
     */
    public boolean[] advanceTogether(VectorBatch state, VectorBatch input, double from, double to) {
        if (method == null || rows.length == 0) {
            return moved;
        }
        int ready = 0;
        for (int step : lastStep) {
            ready += step == WHOLE ? 1 : 0;
        }
        Arrays.fill(moved, false);
        if (2 * ready < moved.length) {
            return moved;
        }
        for (int i = 0; i < time; i++) {
            rows[i] = i < state.entries() ? state.row(i) : input.row(i - state.entries());
        }
        Arrays.fill(rows[time], from);
        Arrays.fill(rows[time + 1], seconds);
        Arrays.fill(rows[time + 2], Math.nextDown(to));
        method.sideBySide.run(rows);
        double[] errors = rows[method.sideBySide.rowOf(method.error)];
        for (int run = 0; run < moved.length; run++) {
            if (lastStep[run] == WHOLE && errors[run] <= 1) {
                moved[run] = true;
                trials[run] = 1;
                fewestTrials[run] = 1;
            }
        }
        for (int i = 0; i < state.entries(); i++) {
            double[] next = rows[method.sideBySide.rowOf(method.next[i])];
            for (int run = 0; run < moved.length; run++) {
                if (moved[run]) {
                    rows[i][run] = next[run];
                }
            }
        }
        return moved;
    }

    /**
     * Overwrites one run's state at the time {@code from} with that of the next tick, at {@code to}. Returns false if the equations
     * are too stiff for that.
     *
     * @throws EquationException if the plant has crashed: an equation's value is no finite number, or grows without limit
     */
    public boolean advance(double[] state, double[] input, double from, double to, int run) {
        for (int i = 0; i < input.length; i++) {
            registers[state.length + i] = input[i];
        }
        if (method == null) {
            jump(state, from);
            return true;
        }
        trials[run] = 0;
        for (double start = from; start < to; ) {
            double end = switches == null ? to : switches.next(registers, start, to);
            // A switch at the very end belongs to what follows.
            registers[time + 2] = Math.nextDown(end);
            if (!integrate(method, state, start, start == from && end == to ? seconds : end - start, run)) {
                return false;
            }
            start = end;
        }
        fewestTrials[run] = Math.min(fewestTrials[run], trials[run]);
        return true;
    }

    /** Returns whether a run's last tick took many times the steps of its easiest one. */
    public boolean needsManySteps(int run) {
        return trials[run] / MANY_TIMES > fewestTrials[run];
    }

    private void jump(double[] state, double now) {
        set(state, now);
        kernel.run(registers);
        for (int i = 0; i < state.length; i++) {
            if (!Double.isFinite(registers[equations.results[i]])) {
                throw fault(equations.program, equations.results);
            }
            state[i] = registers[equations.results[i]];
        }
    }

    private boolean integrate(CashKarp stepper, double[] state, double start, double span, int run) {
        int step = lastStep[run];
        for (int done = 0; done < WHOLE; trials[run]++) {
            set(state, start + span * done / WHOLE);
            registers[time + 1] = span * step / WHOLE;
            kernel.run(registers);
            double estimate = registers[stepper.error];
            boolean finite = estimate < Double.POSITIVE_INFINITY;
            // The errors of the steps add up, so the more a tick takes, the less each may make.
            double error = Math.min(MAX_STRICTNESS, 1 + trials[run] / TRIALS_PER_STRICTNESS) * estimate;
            boolean sliding = jumps && (trials[run] > SLIDING_TRIALS || step == 1) && step <= SLIDING_STEP && finite;
            if (sliding && error > WILD_ERROR && stiffHere()) {
                return false;
            }
            if (error <= 1 || sliding) {
                for (int i = 0; i < state.length; i++) {
                    state[i] = registers[stepper.next[i]];
                }
                done += step;
                // A doubled step has 32 times the error. Steps stay on their grid, so the last ends with the tick.
                boolean longer = sliding ? step < SLIDING_STEP : error < 0.02 && step < WHOLE;
                step = longer && done % (2 * step) == 0 ? 2 * step : step;
            } else if (step > 1 && trials[run] < MAX_TRIALS) {
                step /= 2;
            } else if (!finite) {
                throw fault(stepper.program, stepper.rates);
            } else if (step == 1 && !stiffHere()) {
                throw pole();
            } else {
                return false;
            }
            if (trials[run] > 2 * MAX_TRIALS) {
                return false;
            }
        }
        lastStep[run] = step;
        return true;
    }

    private void set(double[] state, double now) {
        for (int i = 0; i < state.length; i++) {
            registers[i] = state[i];
        }
        registers[time] = now;
    }

    private EquationException fault(Program program, int[] results) {
        return program.fault(program.run(registers), results)
                .orElseGet(() -> new EquationException("", "the state overflows"));
    }

    /**
     * Tells the two reasons apart for which even the shortest step can fail. A stiff plant has a mode that is too fast for that step
     * and does not grow. On the way into a pole of the equations, such as 1/gap² at 0, the fastest mode grows, or there is none.
     */
    private boolean stiffHere() {
        Matrix slopes;
        try {
            slopes = equations.at(registers).a();
        } catch (EquationException infiniteSlope) {
            return false;
        }
        double fastest = slopes.spectralRadius();
        return fastest * seconds > MAX_STIFFNESS
                && slopes.eigenvalues().stream().mapToDouble(Eigenvalue::real).allMatch(real -> real < 0.01 * fastest);
    }

    private EquationException pole() {
        double[] values = equations.program.run(registers);
        int fastest = IntStream.range(0, equations.results.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(values[equations.results[i]])))
                .orElseThrow();
        return new EquationException(
                equations.states().get(fastest),
                "the value grows without limit, as it does near a division by zero; the state is "
                        + Arrays.stream(registers, 0, equations.results.length)
                                .mapToObj(Program::brief)
                                .collect(Collectors.joining(", ", "[", "]")));
    }
}
