package dev.holdoff.model.batch;

import static dev.holdoff.model.batch.VectorBatch.ALL;

import dev.holdoff.model.Design;
import dev.holdoff.model.Matrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What the sensor of each run knows: its copy of the controller's estimate, the last reception and its belief about the channel. A
 * tick begins with {@link #measure} or {@link #observe}. It ends for each run with one of the methods that say how, or as a silent one
 * in {@link Beliefs}. {@code InformationState} is the public view of one run, and documents the methods.
 */
public final class InformationBatch {
    /** x[k], x̂[k] and z[k] = x[k] − x̂[k]. */
    public final VectorBatch state;

    public final VectorBatch estimate;
    public final VectorBatch error;
    public final Beliefs beliefs;

    /** The runs that are over, as after an overflow. Their numbers mean nothing, and no user's trigger may see them. */
    public final RunSet ended;

    private final Design design;
    private final BeliefTable table;
    private final VectorBatch received;
    private final VectorBatch scratch;
    private final QuadraticForm errorSize;
    private final QuadraticForm stateSize;
    private final long[] lastReception;
    private final @Nullable UnansweredSamples[] unanswered;

    /** Whether a run has unanswered samples. Most have none, and this spares looking. */
    private final boolean[] inDoubt;

    private long tick = -1;
    private long repairs;

    /** The last tick on which the set point changed. */
    private long restart = -1;

    private @Nullable SetpointStep lastStep;

    /** A change of set point by a step, and the size from which the objective's envelope falls from that tick on. */
    public record SetpointStep(long tick, Matrix step, double envelope) {}

    public InformationBatch(Design design, BeliefTable table, int runs) {
        this.design = design;
        this.table = table;
        int states = design.plant().states();
        state = new VectorBatch(states, runs);
        estimate = new VectorBatch(states, runs);
        error = new VectorBatch(states, runs);
        received = new VectorBatch(states, runs);
        scratch = new VectorBatch(states, runs);
        beliefs = new Beliefs(design.channel(), table, runs);
        ended = new RunSet(runs);
        errorSize = new QuadraticForm(design.objective().weight(), runs);
        stateSize = new QuadraticForm(design.objective().weight(), runs);
        lastReception = new long[runs];
        Arrays.fill(lastReception, -1);
        unanswered = new UnansweredSamples[runs];
        inDoubt = new boolean[runs];
    }

    public int runs() {
        return lastReception.length;
    }

    public Design design() {
        return design;
    }

    public void measure(VectorBatch measured) {
        tick++;
        predict(ALL);
        state.set(measured, ALL);
        error.subtract(state, estimate, ALL);
    }

    public void observe(VectorBatch expected, VectorBatch offBy) {
        tick++;
        estimate.set(expected, ALL);
        error.set(offBy, ALL);
        state.add(expected, offBy, ALL);
    }

    public void restartEnvelope() {
        restart = tick + 1;
    }

    public void noteStep(SetpointStep step) {
        lastStep = step;
    }

    /** Returns the latest change of set point, or null if there has been none. */
    public @Nullable SetpointStep lastStep() {
        return lastStep;
    }

    public void dropped(int run) {
        if (inDoubt[run]) {
            // A replay from an earlier sample would otherwise take this tick for a silent one.
            samplesOf(run).add(tick, false);
        }
        beliefs.dropped(run);
    }

    /** Ends a tick whose packet met another on a shared medium. */
    public void collided(int run) {
        if (inDoubt[run]) {
            samplesOf(run).add(tick, true);
        }
        beliefs.collided(run);
    }

    /** Ends the tick of the runs whose sample is known to have arrived. How their beliefs change is for the caller to say. */
    public void delivered(RunSet runs) {
        estimate.set(state, runs);
        received.set(state, runs);
        for (int place = 0; place < runs.size(); place++) {
            int run = runs.get(place);
            lastReception[run] = tick;
            if (inDoubt[run]) {
                inDoubt[run] = false;
                samplesOf(run).forgetBefore(Long.MAX_VALUE);
            }
        }
    }

    public void unanswered(int run) {
        inDoubt[run] = true;
        dropped(run);
    }

    public void repair(long reception, VectorBatch sample, int run) {
        repairs++;
        estimate.set(sample, run);
        received.set(sample, run);
        lastReception[run] = reception;
        for (long k = reception; k < tick; k++) {
            predict(run);
        }
        error.subtract(state, estimate, run);
        samplesOf(run).replay(reception, tick);
    }

    /** Returns how many receptions the runs have learned of only on a later tick. */
    public long repairs() {
        return repairs;
    }

    public void forget(int run) {
        for (int i = 0; i < estimate.entries(); i++) {
            estimate.row(i)[run] = 0;
        }
        error.subtract(state, estimate, run);
    }

    /** Gives a batch of one the values of an observation that is made by hand. */
    public void assume(
            long now, double[] measured, double[] believed, long reception, double[] sample, double[] belief) {
        tick = now;
        state.set(measured, 0);
        estimate.set(believed, 0);
        error.subtract(state, estimate, 0);
        lastReception[0] = reception;
        received.set(sample, 0);
        beliefs.set(belief, 0);
    }

    /** Returns a batch of one, for {@link #show}. */
    public InformationBatch single() {
        return new InformationBatch(design, table, 1);
    }

    /** Gives a batch of one all that a trigger can see of a run. */
    public void show(int run, InformationBatch single) {
        single.tick = tick;
        single.restart = restart;
        single.state.set(state.vector(run), 0);
        single.estimate.set(estimate.vector(run), 0);
        single.error.set(error.vector(run), 0);
        single.received.set(received.vector(run), 0);
        single.lastReception[0] = lastReception[run];
        single.beliefs.set(0, beliefs, run);
    }

    private UnansweredSamples samplesOf(int run) {
        UnansweredSamples samples = unanswered[run];
        if (samples == null) {
            samples = new UnansweredSamples(beliefs, run);
            unanswered[run] = samples;
        }
        return samples;
    }

    private void predict(int run) {
        scratch.multiply(design.feedback().closedLoop(), estimate, run);
        estimate.take(scratch, run);
    }

    public long tick() {
        return tick;
    }

    /** Returns whether the set point changed on this tick, so that a trigger's envelope starts afresh. */
    public boolean restarts() {
        return restart == tick;
    }

    public long lastReception(int run) {
        return lastReception[run];
    }

    /** Returns the sample of each run's last reception. */
    public VectorBatch lastReceived() {
        return received;
    }

    /** Returns the tick of every run's last reception, in this batch's own array. */
    public long[] lastReceptions() {
        return lastReception;
    }

    /** Returns the size of every run's last received state, in an array that this or {@link #stateSizes} overwrites. */
    public double[] lastReceivedSizes() {
        return stateSize.of(received);
    }

    public double lastReceivedSize(int run) {
        return size(received, run);
    }

    /** Returns the size vᵀ W v of one run's vector. */
    public double size(VectorBatch vectors, int run) {
        return design.objective().size(vectors.vector(run));
    }

    /** Returns zᵀ W z for every run, in an array that the next call overwrites. */
    public double[] errorSizes() {
        return errorSize.of(error);
    }

    /** Returns xᵀ W x for every run, in an array that the next call overwrites. */
    public double[] stateSizes() {
        return stateSize.of(state);
    }
}
