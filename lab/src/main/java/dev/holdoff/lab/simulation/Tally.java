package dev.holdoff.lab.simulation;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.RunEnvelope;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the runs add up to. Sizes are kept as multiples of the envelope, so that their squares stay finite. Runs are summed in
 * blocks of a fixed length, and the blocks in order, so neither threads nor batches change a bit.
 */
final class Tally {
    /** What the runs of all loops of one kind are measured against. */
    @SuppressWarnings("ArrayRecordComponent") // It is long, and nobody changes it.
    record Yardstick(
            double[] envelope, double initialSize, @Nullable ControlVariate variate) {
        static Yardstick of(Experiment loop) {
            double[] envelope = RunEnvelope.of(loop).upTo(MonteCarlo.ticks(loop));
            return new Yardstick(envelope, loop.equivalent().initialSize(), ControlVariate.of(loop, envelope));
        }
    }

    final Experiment loop;
    final @Nullable ControlVariate variate;
    final TickSums tickSums;
    private final int copy;
    final Moments relativeSize;
    final Moments steadySize = new Moments(1);
    final Moments steadyCost = new Moments(1);
    /** Each run's own share of the second half's ticks on which it sent. */
    final Moments steadyFraction = new Moments(1);

    /** Each run's mean and mean square of each state's distance from its set point, over the second half. */
    final Moments stateMean;

    final Moments stateSquare;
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

    /** The first run that overflowed, if the loop cannot fall. The figures are then void. */
    @Nullable
    DivergedException overflow;

    /** Null for a loop that cannot fall. */
    final @Nullable Falls falls;

    final double[] envelope;

    Tally(Experiment loop, Yardstick yardstick, TickSums tickSums, int copy, @Nullable Recording recording) {
        this.loop = loop;
        this.tickSums = tickSums;
        this.copy = copy;
        this.recording = recording;
        envelope = yardstick.envelope();
        variate = yardstick.variate();
        levels = new Levels(yardstick.initialSize(), loop.design().objective().bound());
        stateMean = new Moments(loop.model().states());
        stateSquare = new Moments(loop.model().states());
        trackingError = new Moments(loop.integrators());
        falls = loop.canFall() ? new Falls(ticks()) : null;
        largestDifference = new double[variate == null ? 1 : variate.lastTick() + 1];
        difference = new Moments(largestDifference.length);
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
        for (Moments moments : List.of(
                relativeSize,
                steadySize,
                steadyCost,
                steadyFraction,
                stateMean,
                stateSquare,
                trackingError,
                difference)) {
            moments.countRuns(runs);
        }
    }
}
