package dev.holdoff.lab.tuning;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/**
 * Finds the thriftiest value of a knob that passes a test: it brackets the place where the test begins to fail, and halves the bracket.
 *
 * @param tolerance gives, for a fraction of ticks, the relative saving on it that is not worth another halving
 */
record Edge(Knob knob, DoubleFunction<Probe> test, DoubleUnaryOperator tolerance) {
    private static final double LONGEST_STEP = 16;

    /** Two fractions that differ by less, relatively, over a step of at least {@link #LONG_STEP}, have stopped changing. */
    private static final double FLAT = 1e-3;

    private static final double LONG_STEP = 4;

    /**
     * One value, tested.
     *
     * @param fraction of the settled ticks on which it sends, or NaN if the runs gave none
     */
    record Probe(double value, boolean passes, double fraction) {}

    /** Walks the ladder from its thrifty end. */
    Optional<Probe> alongLadder() {
        Probe failing = null;
        for (double value : knob.ladder()) {
            Probe probe = test.apply(value);
            if (probe.passes()) {
                return Optional.of(failing == null ? probe : narrow(failing, probe));
            }
            failing = probe;
        }
        return Optional.empty();
    }

    /** Steps away from a real value by a factor that is squared each time. If no value passes, it returns the most generous one tried. */
    Probe around(double start, double firstStep) {
        Probe near = test.apply(start);
        for (double step = firstStep; ; step = Math.min(LONGEST_STEP, step * step)) {
            OptionalDouble next = knob.times(near.value(), near.passes() ? step : 1 / step);
            if (next.isEmpty() || near.fraction() == (near.passes() ? 0 : 1)) {
                return near;
            }
            Probe far = test.apply(next.getAsDouble());
            if (far.passes() != near.passes()) {
                return near.passes() ? narrow(far, near) : narrow(near, far);
            }
            if (step >= LONG_STEP && !far.passes() && gap(near, far) < FLAT) {
                return far;
            }
            near = far;
        }
    }

    private Probe narrow(Probe failing, Probe passing) {
        OptionalDouble middle = knob.between(failing.value(), passing.value());
        if (middle.isEmpty() || gap(failing, passing) < tolerance.applyAsDouble(passing.fraction())) {
            return passing;
        }
        Probe probe = test.apply(middle.getAsDouble());
        return probe.passes() ? narrow(failing, probe) : narrow(probe, passing);
    }

    /** It is NaN, which is under no limit, if a fraction is missing or both are 0. */
    private static double gap(Probe a, Probe b) {
        return Math.abs(a.fraction() - b.fraction()) / b.fraction();
    }
}
