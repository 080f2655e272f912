package dev.holdoff.loop.step;

import dev.holdoff.model.Design;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The sensor's copy of the controller, τ ticks ahead. It gives the trigger ξ̂, the estimate that the controller will hold on tick
 * k + τ if this tick's sample does not arrive, and the error z = ξ − ξ̂.
 *
 * <p>ξ and ξ̂ are rolled through the same inputs, so z = Aᵗ (s − x̃) with t = τ. Here x̃ is the newest acknowledged sample, rolled
 * to the present: while it is under way by the applied inputs, and afterwards as the controller's own estimate. An acknowledged sample
 * is expected after τ ticks. Whenever the controller's answers show a change, on time or not, ξ̂ is worked out afresh from them. The exception is an early sample under a
 * {@link Horizon} that ignores it.
 */
final class Forecast {
    /** The reception in use, if the sensor has had to guess. */
    private static final long GUESSED = -2;

    private final ControlLaw law;
    private final int delay;
    private final Matrix growth;
    private final boolean ignoresEarly;
    private final Predictor controller;
    private final Predictor ahead;
    private final Predictor newest;
    private final Predictor oldest;
    private final TickRing applied;

    /** The acknowledged samples that are expected still, from number {@link #first} to before {@link #end}. */
    private final TickRing samples;

    /** By how much each will move the estimate, if the one before it arrives. */
    private final TickRing jumps;

    private final long[] sampledOn;
    private final double[] difference;
    private final double[] error;
    private final double[] relative;
    private final double[] input;
    private long first;
    private long end;
    private long inUse = GUESSED;

    /** The sample that the copy of the controller rests on, and the newest that was acknowledged. */
    private long assumed = GUESSED;

    private long lastAcknowledged = GUESSED;
    private long tick;

    /** Makes the forecast at the end of a tick, on which the controller's estimate is as given and no sample is under way. */
    Forecast(ControlLaw law, Horizon horizon, long tick, double[] estimate) {
        this.law = law;
        Design design = law.design;
        delay = horizon.ticks();
        growth = horizon.growth();
        ignoresEarly = horizon.ignoresEarly();
        this.tick = tick;
        int states = design.plant().states();
        controller = new Predictor(law);
        ahead = new Predictor(law);
        newest = new Predictor(law);
        oldest = new Predictor(law);
        applied = new TickRing(delay + 1, design.plant().inputs());
        samples = new TickRing(delay + 1, states);
        jumps = new TickRing(delay + 1, states);
        sampledOn = new long[samples.size()];
        difference = new double[states];
        error = new double[states];
        relative = new double[states];
        input = new double[design.plant().inputs()];
        controller.set(estimate);
        replan();
    }

    /** Begins the next tick, after the given input, with the filtered state. */
    void advance(double[] lastInput, double[] filtered) {
        if (first < end) {
            if (ignoresEarly) {
                controller.input(applied.at(tick));
            } else {
                Vectors.copy(lastInput, applied.at(tick));
            }
            newest.drive(applied.at(tick));
        }
        controller.close();
        ahead.close();
        tick++;
        Vectors.subtract(filtered, (first < end ? newest : controller).state(), difference);
        growth.apply(difference, error);
    }

    /** Returns ξ̂, measured from the set point. */
    double[] expected() {
        return fromSetpoint(ahead.state());
    }

    /** Returns a state less the set point, in an array that the next call overwrites. */
    double[] fromSetpoint(double[] state) {
        if (law.plain()) {
            return state;
        }
        Vectors.subtract(state, law.state, relative);
        return relative;
    }

    /** Returns ξ − ξ̂. */
    double[] error() {
        return error;
    }

    /** Returns the controller's estimate on this tick, before any sample that arrives on it. */
    double[] present() {
        return controller.state();
    }

    /** Learns that this tick's sample got through the radio. */
    void acknowledged(double[] sample) {
        sampledOn[samples.index(end)] = tick;
        Vectors.copy(sample, samples.at(end));
        Vectors.copy(error, jumps.at(end++));
        newest.set(sample);
        lastAcknowledged = tick;
        Vectors.add(ahead.state(), error, ahead.state());
    }

    /** Ends the tick with the controller's answer. Without one, the samples are taken to arrive as expected. */
    void follow(@Nullable ControlInput answer) {
        if (answer == null || (ignoresEarly && tick > 0 && merelyEarly(answer))) {
            if (overdue()) {
                controller.set(rolledOldest());
                assumed = sampledOn[samples.index(first++)];
                inUse = GUESSED;
            }
            return;
        }
        boolean changed = answer.lastReception() != inUse;
        if (answer.hasEstimate()) {
            controller.set(answer.estimate());
        } else if (changed) {
            rebuild(answer);
        }
        inUse = answer.lastReception();
        assumed = inUse;
        if (changed || overdue()) {
            while (overdue() || (first < end && sampledOn[samples.index(first)] <= inUse)) {
                first++;
            }
            replan();
        }
    }

    /** Returns whether the answer rests on the sample that is expected by now, or on a newer one that was acknowledged. */
    private boolean merelyEarly(ControlInput answer) {
        return answer.lastReception() >= Math.max(0, overdue() ? sampledOn[samples.index(first)] : assumed)
                && answer.lastReception() <= Math.max(assumed, lastAcknowledged);
    }

    /** An answer without its estimate rests on a sample that came at once, or on none. */
    private void rebuild(ControlInput answer) {
        if (answer.lastReception() == ControlInput.NONE) {
            controller.set(law.state);
            return;
        }
        controller.set(answer.lastSample());
        for (long k = answer.lastReception(); k < tick; k++) {
            controller.close();
        }
    }

    private boolean overdue() {
        return first < end && sampledOn[samples.index(first)] + delay <= tick;
    }

    private double[] rolledOldest() {
        if (first + 1 == end) {
            return newest.state();
        }
        oldest.set(samples.at(first));
        for (long k = sampledOn[samples.index(first)]; k < tick; k++) {
            oldest.drive(applied.at(k));
        }
        return oldest.state();
    }

    /** Runs the controller forward. The oldest sample replaces an estimate that may be unforeseen, so its jump will not do. */
    void replan() {
        ahead.set(controller.state());
        long k = tick;
        if (first < end) {
            oldest.set(rolledOldest());
            for (; k < sampledOn[samples.index(first)] + delay; k++) {
                ahead.input(input);
                ahead.close();
                oldest.drive(input);
            }
            ahead.set(oldest.state());
        }
        for (long next = first + 1; k < tick + delay; ) {
            ahead.close();
            k++;
            if (next < end && sampledOn[samples.index(next)] + delay == k) {
                Vectors.add(ahead.state(), jumps.at(next++), ahead.state());
            }
        }
    }
}
