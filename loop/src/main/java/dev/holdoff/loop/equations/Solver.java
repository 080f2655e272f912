package dev.holdoff.loop.equations;

import dev.holdoff.model.Matrix;
import dev.holdoff.model.Matrix.Eigenvalue;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Moves one run's state through a tick, over which the input is held. A continuous plant takes steps of the {@link CashKarp} method,
 * of order 5, which are halved until the embedded estimate of their error is small. A tick allocates nothing.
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

    private final Equations equations;
    private final double seconds;
    private final boolean jumps;
    private final @Nullable CashKarp method;
    private final @Nullable TimeSwitches switches;
    private final Kernel kernel;

    /** The state, the input and the time, and then the two more that {@link CashKarp} takes. */
    private final double[] variables;

    private final int time;

    /** The kernel leaves the next state at its start. */
    private final double[] work;

    private int lastStep = WHOLE;
    private int trials;
    private int fewestTrials = Integer.MAX_VALUE;

    private Solver(
            Equations equations,
            double seconds,
            boolean jumps,
            @Nullable CashKarp method,
            Compiler.Compiled compiled,
            TimeSwitches.@Nullable Positions positions) {
        this.equations = equations;
        this.seconds = seconds;
        this.jumps = jumps;
        this.method = method;
        time = equations.time;
        switches = positions == null ? null : new TimeSwitches(positions, time);
        kernel = compiled.kernel();
        variables = new double[time + 3];
        work = new double[compiled.workLength()];
    }

    /**
     * Compiles the equations, and returns a maker of solvers that any thread may call.
     *
     * @param seconds the length of a tick, or 0 for equations that give the next state
     */
    public static Supplier<Solver> prepare(Equations equations, double seconds) {
        if (seconds == 0) {
            Compiler.Compiled next = Compiler.compile(equations.program, equations.results[0], equations.results);
            return () -> new Solver(equations, 0, false, null, next, null);
        }
        boolean jumps = canSlide(equations);
        CashKarp method = new CashKarp(equations);
        Compiler.Compiled step = Compiler.compile(method.program, method.error, method.next);
        TimeSwitches.Positions positions = TimeSwitches.positions(equations);
        return () -> new Solver(equations, seconds, jumps, method, step, positions);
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
     * Overwrites the state at the time {@code from} with that of the next tick, at {@code to}. Returns false if the equations are too
     * stiff for that.
     *
     * @throws EquationException if the plant has crashed: an equation's value is no finite number, or grows without limit
     */
    public boolean advance(double[] state, double[] input, double from, double to) {
        for (int i = 0; i < input.length; i++) {
            variables[state.length + i] = input[i];
        }
        if (method == null) {
            jump(state, from);
            return true;
        }
        trials = 0;
        for (double start = from; start < to; ) {
            double end = switches == null ? to : switches.next(variables, start, to);
            // A switch at the very end belongs to what follows.
            variables[time + 2] = Math.nextDown(end);
            if (!integrate(method, state, start, start == from && end == to ? seconds : end - start)) {
                return false;
            }
            start = end;
        }
        fewestTrials = Math.min(fewestTrials, trials);
        return true;
    }

    /** Returns whether the last tick took many times the steps of the easiest one. */
    public boolean needsManySteps() {
        return trials / MANY_TIMES > fewestTrials;
    }

    /** Returns null unless a tick can be one step of a method, whatever its time. */
    @Nullable
    CashKarp methodForWholeTicks() {
        return switches == null ? method : null;
    }

    double seconds() {
        return seconds;
    }

    boolean startsWithWholeStep() {
        return lastStep == WHOLE;
    }

    /** Judges a first step that {@link WholeSteps} took in this solver's place. */
    boolean acceptsWholeStep(double error) {
        if (error <= 1) {
            trials = 1;
            fewestTrials = 1;
        }
        return error <= 1;
    }

    private void jump(double[] state, double now) {
        set(state, now);
        kernel.run(variables, work);
        for (int i = 0; i < state.length; i++) {
            if (!Double.isFinite(work[i])) {
                throw fault(equations.program, equations.results);
            }
            state[i] = work[i];
        }
    }

    private boolean integrate(CashKarp stepper, double[] state, double start, double span) {
        int step = lastStep;
        for (int done = 0; done < WHOLE; trials++) {
            set(state, start + span * done / WHOLE);
            variables[time + 1] = span * step / WHOLE;
            double estimate = kernel.run(variables, work);
            boolean finite = estimate < Double.POSITIVE_INFINITY;
            // The errors of the steps add up, so the more a tick takes, the less each may make.
            double error = Math.min(MAX_STRICTNESS, 1 + trials / TRIALS_PER_STRICTNESS) * estimate;
            boolean sliding = jumps && (trials > SLIDING_TRIALS || step == 1) && step <= SLIDING_STEP && finite;
            if (sliding && error > WILD_ERROR && stiffHere()) {
                return false;
            }
            if (error <= 1 || sliding) {
                for (int i = 0; i < state.length; i++) {
                    state[i] = work[i];
                }
                done += step;
                // A doubled step has 32 times the error. Steps stay on their grid, so the last ends with the tick.
                boolean longer = sliding ? step < SLIDING_STEP : error < 0.02 && step < WHOLE;
                step = longer && done % (2 * step) == 0 ? 2 * step : step;
            } else if (step > 1 && trials < MAX_TRIALS) {
                step /= 2;
            } else if (!finite) {
                throw fault(stepper.program, stepper.rates);
            } else if (step == 1 && !stiffHere()) {
                throw pole();
            } else {
                return false;
            }
            if (trials > 2 * MAX_TRIALS) {
                return false;
            }
        }
        lastStep = step;
        return true;
    }

    private void set(double[] state, double now) {
        for (int i = 0; i < state.length; i++) {
            variables[i] = state[i];
        }
        variables[time] = now;
    }

    private EquationException fault(Program program, int[] results) {
        return program.fault(program.run(variables), results)
                .orElseGet(() -> new EquationException("", "the state overflows"));
    }

    /**
     * Tells the two reasons apart for which even the shortest step can fail. A stiff plant has a mode that is too fast for that step
     * and does not grow. On the way into a pole of the equations, such as 1/gap² at 0, the fastest mode grows, or there is none.
     */
    private boolean stiffHere() {
        Matrix slopes;
        try {
            slopes = equations.at(variables).a();
        } catch (EquationException infiniteSlope) {
            return false;
        }
        double fastest = slopes.spectralRadius();
        return fastest * seconds > MAX_STIFFNESS
                && slopes.eigenvalues().stream().mapToDouble(Eigenvalue::real).allMatch(real -> real < 0.01 * fastest);
    }

    private EquationException pole() {
        double[] values = equations.program.run(variables);
        int fastest = IntStream.range(0, equations.results.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(values[equations.results[i]])))
                .orElseThrow();
        return new EquationException(
                equations.states().get(fastest),
                "the value grows without limit, as it does near a division by zero; the state is "
                        + Arrays.stream(variables, 0, equations.results.length)
                                .mapToObj(Program::brief)
                                .collect(Collectors.joining(", ", "[", "]")));
    }
}
