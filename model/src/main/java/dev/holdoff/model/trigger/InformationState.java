package dev.holdoff.model.trigger;

import dev.holdoff.model.Design;
import dev.holdoff.model.Estimator;
import dev.holdoff.model.Objective;
import dev.holdoff.model.Vectors;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;

/**
 * The sensor's knowledge: its copy of the controller's estimate, the last reception and its belief about the channel.
 * On each tick, call {@link #measure} and then exactly one of the methods that say how the tick ended.
 */
@SuppressWarnings("deprecation") // The permitted subclass, Observer, is deprecated.
public sealed class InformationState implements Observation permits Observer {
    private static final int MAX_UNANSWERED = 256;

    /** A sample of unknown fate, with the belief on its tick. Instances are reused, so that a drop allocates nothing. */
    private static final class Unanswered {
        long tick;
        final double[] belief;

        Unanswered(int channelStates) {
            belief = new double[channelStates];
        }
    }

    final Belief belief;
    final double[] estimate;
    final double[] error;
    private final Objective objective;
    private final Estimator estimator;
    private final double[] state;
    private final Deque<Unanswered> unanswered = new ArrayDeque<>();
    private final Deque<Unanswered> spare = new ArrayDeque<>();
    private final int channelStates;
    private long tick = -1;
    private long lastReception = -1;

    /** The last tick on which the set point changed. */
    long restart = -1;

    private double lastReceivedSize;

    InformationState(Design design, BeliefTable beliefs) {
        objective = design.objective();
        estimator = new Estimator(design.feedback());
        estimate = estimator.estimate();
        channelStates = design.channel().states();
        belief = new Belief(design.channel(), beliefs);
        state = new double[design.plant().states()];
        error = new double[state.length];
    }

    /**
     * {@return a source of fresh information states, one for each run} They share their tables.
     *
     * @param design the design of the loop
     */
    public static Supplier<InformationState> forRuns(Design design) {
        BeliefTable beliefs = new BeliefTable(design.channel());
        return () -> new InformationState(design, beliefs);
    }

    /**
     * Begins the next tick, the first being tick 0.
     *
     * @param measured x[k], with one entry for each state; it is copied
     */
    public void measure(double[] measured) {
        tick++;
        estimator.predict();
        Vectors.copy(measured, state);
        updateError();
    }

    /**
     * Begins the next tick in place of {@link #measure}, for a caller that follows the controller by itself, as under delay.
     *
     * @param expected the controller's estimate on the tick that this sample would reach, if it does not arrive
     * @param offBy the state that is predicted for that tick, less the estimate
     */
    public void observe(double[] expected, double[] offBy) {
        tick++;
        estimator.correct(expected);
        Vectors.copy(offBy, error);
        Vectors.add(expected, offBy, state);
    }

    /**
     * Copies out the state that was last measured.
     *
     * @param into receives x[k]; it needs one entry for each state
     */
    public void measured(double[] into) {
        Vectors.copy(state, into);
    }

    /** Ends a tick on which nothing was sent. */
    public void silent() {
        belief.silent();
    }

    /** Ends a tick whose sample is known not to have arrived. */
    public void dropped() {
        if (!unanswered.isEmpty()) {
            // A replay from an earlier sample would otherwise take this tick for a silent one.
            remember(tick);
        }
        belief.dropped();
    }

    /**
     * Ends a tick whose sample was acknowledged.
     *
     * @param channelState γ, the state in which the channel delivered it, from 0
     */
    public void acknowledged(int channelState) {
        received(tick, state);
        forgetUnanswered();
        belief.acknowledged(channelState);
    }

    /** Ends a tick whose sample is known to have arrived, although its acknowledgement did not. */
    public void deliveredWithoutAcknowledgement() {
        received(tick, state);
        forgetUnanswered();
        belief.deliveredWithoutAcknowledgement();
    }

    /**
     * Ends a tick whose sample may or may not have arrived. It counts as dropped until {@link #repair} says otherwise.
     */
    public void unanswered() {
        remember(tick);
        belief.dropped();
    }

    /**
     * Learns, before this tick is ended, that the controller's last reception was on an earlier tick. The estimate
     * becomes the controller's, bit for bit. The belief is worked out again from that tick, unless more than 256
     * samples have been sent since.
     *
     * @param reception the tick of that reception
     * @param sample the state that was sent on that tick
     */
    public void repair(long reception, double[] sample) {
        received(reception, sample);
        for (long k = reception; k < tick; k++) {
            estimator.predict();
        }
        updateError();
        while (!unanswered.isEmpty() && unanswered.getFirst().tick < reception) {
            spare.push(unanswered.removeFirst());
        }
        if (!unanswered.isEmpty() && unanswered.getFirst().tick == reception) {
            replayBelief();
        }
    }

    /** Sets the estimate to zero, because the controller has lost its own and starts again from zero. */
    public void forget() {
        estimator.correct(new double[state.length]);
        updateError();
    }

    /** Takes on the given values, for an observation that is made by hand. */
    void assume(
            long now,
            double[] measured,
            double[] believed,
            long reception,
            double receivedSize,
            double[] probabilities) {
        tick = now;
        System.arraycopy(measured, 0, state, 0, state.length);
        estimator.correct(believed);
        updateError();
        lastReception = reception;
        lastReceivedSize = receivedSize;
        belief.restore(probabilities);
    }

    /**
     * Computes the input that the controller derives from the same estimate.
     *
     * @param input receives u[k]; it needs one entry for each input
     */
    public void expectedInput(double[] input) {
        estimator.input(input);
    }

    private void replayBelief() {
        Unanswered delivered = unanswered.removeFirst();
        belief.restore(delivered.belief);
        belief.deliveredWithoutAcknowledgement();
        for (long k = delivered.tick + 1; k < tick; k++) {
            if (!unanswered.isEmpty() && unanswered.getFirst().tick == k) {
                // The controller may yet report this sample as received, so it is queued again with the corrected
                // belief.
                spare.push(unanswered.removeFirst());
                remember(k);
                belief.dropped();
            } else {
                belief.silent();
            }
        }
    }

    private void remember(long sentOn) {
        Unanswered sent = unanswered.size() == MAX_UNANSWERED
                ? unanswered.removeFirst()
                : spare.isEmpty() ? new Unanswered(channelStates) : spare.pop();
        sent.tick = sentOn;
        for (int i = 0; i < channelStates; i++) {
            sent.belief[i] = belief.probability(i);
        }
        unanswered.addLast(sent);
    }

    private void forgetUnanswered() {
        while (!unanswered.isEmpty()) {
            spare.push(unanswered.removeFirst());
        }
    }

    double measuredSize() {
        return objective.size(state);
    }

    private void updateError() {
        Vectors.subtract(state, estimate, error);
    }

    private void received(long reception, double[] sample) {
        estimator.correct(sample);
        lastReception = reception;
        lastReceivedSize = objective.size(sample);
    }

    @Override
    public long tick() {
        return tick;
    }

    @Override
    public double state(int index) {
        return state[index];
    }

    @Override
    public double estimate(int index) {
        return estimate[index];
    }

    @Override
    public double error(int index) {
        return error[index];
    }

    @Override
    public double errorSize() {
        return objective.size(error);
    }

    @Override
    public long lastReception() {
        return lastReception;
    }

    @Override
    public double lastReceivedSize() {
        return lastReceivedSize;
    }

    @Override
    public double belief(int channelState) {
        return belief.probability(channelState);
    }

    /** Says, before {@link #observe}, that the set point changes on the tick about to begin, so a trigger's envelope starts afresh. */
    public void restartEnvelope() {
        restart = tick + 1;
    }
}
