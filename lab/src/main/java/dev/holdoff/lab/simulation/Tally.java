package dev.holdoff.lab.simulation;

import dev.holdoff.loop.Experiment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the runs add up to. Sizes are kept as multiples of the envelope, so that their squares stay finite. Runs are summed in
 * blocks of a fixed length, and the blocks in order, so neither threads nor batches change a bit.
 */
final class Tally {
    private final TickSums tickSums;
    private final int copy;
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
            TickSums tickSums,
            int copy,
            @Nullable Recording recording) {
        this.recording = recording;
        stateErrors = new StateErrors(experiment.model().states());
        this.envelope = envelope;
        this.levels = levels;
        trackingError = new Moments(experiment.integrators());
        alarms = (long) experiment.loopsOnMedium() * ticks();
        this.tickSums = tickSums;
        this.copy = copy;
        falls = experiment.canFall() ? new Falls(ticks()) : null;
        difference = new Moments(twinTicks + 1);
        largestDifference = new double[twinTicks + 1];
        relativeSize = tickSums.relativeSizes(copy);
    }

    int runsInBlock() {
        return tickSums.runsInBlock;
    }

    int sent(int tick) {
        return tickSums.sent(tick, copy);
    }

    int ticks() {
        return envelope.length - 1;
    }

    double inverseEnvelope(int tick) {
        return 1 / envelope[tick];
    }

    /** Counts runs whose figures have all been added. */
    void countRuns(int runs) {
        for (Moments moments :
                List.of(relativeSize, steadySize, steadyCost, steadyFraction, trackingError, difference)) {
            moments.countRuns(runs);
        }
    }
}
