package dev.holdoff.lab.simulation;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.Runs;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the runs add up to. Sizes are kept as multiples of the envelope, so that their squares stay finite. Runs are summed in
 * blocks of a fixed length, and the blocks in order, so neither threads nor batches change a bit.
 */
final class Tally {

    final int runsInBlock;
    final Moments relativeSize;
    final Moments steadySize = new Moments(1);
    final Moments steadyCost = new Moments(1);
    /** Each run's own share of the second half's ticks on which it sent. */
    final Moments steadyFraction = new Moments(1);

    final StateErrors stateErrors;
    /** Null if nothing is kept of single runs. */
    final @Nullable Recording recording;

    final Moments trackingError;

    /** Each run's size less its twin's, on the ticks that the {@link ControlVariate} covers. */
    final Moments difference;

    /** The farthest that a run, or the loop that never sends, has been from the twin. */
    final double[] largestDifference;

    final int[] sent;
    final Levels levels;
    long steadyForced;
    long saturated;
    long lostInputs;
    final Traffic.Counts traffic = new Traffic.Counts();

    /** On how many ticks a verdict can raise a false alarm: those of this loop, times the loops that are judged together. */
    final long alarms;

    /** The first run that overflowed, if the loop cannot fall. The figures are then void. */
    @Nullable
    DivergedException overflow;

    /** Null for a loop that cannot fall. */
    final @Nullable Falls falls;

    final double[] envelope;

    Tally(
            Experiment experiment,
            double[] envelope,
            Levels levels,
            int twinTicks,
            int runsInBlock,
            @Nullable Recording recording) {
        this.recording = recording;
        stateErrors = new StateErrors(experiment.model().states());
        this.envelope = envelope;
        this.levels = levels;
        trackingError = new Moments(experiment.integrators());
        alarms = (long) experiment.loopsOnMedium() * ticks();
        this.runsInBlock = runsInBlock;
        falls = experiment.canFall() ? new Falls(ticks()) : null;
        difference = new Moments(twinTicks + 1);
        largestDifference = new double[twinTicks + 1];
        relativeSize = new Moments(envelope.length);

        sent = new int[envelope.length];
    }

    int ticks() {
        return envelope.length - 1;
    }

    double inverseEnvelope(int tick) {
        return 1 / envelope[tick];
    }

    /** Adds one tick of a batch, which starts with a block. */
    void addTick(int tick, Runs runs, double[] relativeSizes, int packets) {
        sent[tick] += packets;
        add(relativeSize, tick, runs, relativeSizes);
    }

    /** Adds each run's value of one quantity. */
    void add(Moments moments, int quantity, Runs runs, double[] values) {
        for (int from = 0; from < runs.count(); from += runsInBlock) {
            moments.addBlock(
                    quantity, values, from, Math.min(runs.count(), from + runsInBlock), runs.first() + from == 0);
        }
    }

    /** Ends a batch whose ticks have all been added. */
    void addRuns(Runs runs, double[] steadySizes, double[] steadyCosts, double[] steadyFractions) {
        add(steadyFraction, 0, runs, steadyFractions);
        add(steadySize, 0, runs, steadySizes);
        add(steadyCost, 0, runs, steadyCosts);
        for (Moments moments :
                List.of(relativeSize, steadySize, steadyCost, steadyFraction, trackingError, difference)) {
            moments.countRuns(runs.count());
        }
    }
}
