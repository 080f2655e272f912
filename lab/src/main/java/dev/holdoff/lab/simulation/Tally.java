package dev.holdoff.lab.simulation;

import static java.util.Objects.requireNonNull;

import dev.holdoff.loop.simulation.RunRecord;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What some runs add up to. Sizes are kept as multiples of the envelope, so that their squares stay finite. */
final class Tally {
    /** The multiple of the envelope at which {@link #capped} stops counting. */
    static final double CAP = 32;

    final Moments relativeSize;
    final Moments steadySize = new Moments(1);
    final Moments steadyCost = new Moments(1);

    /** Each run's size less its twin's, on the ticks that the {@link ControlVariate} covers. */
    final Moments difference;

    /** The farthest that a run, or the loop that never sends, has been from the twin. */
    final double[] largestDifference;

    final double[] capped;
    final int[] sent;
    final long[] levelRuns;
    final long[] levelPackets;
    final long[] levelTicks;
    long steadyForced;
    long saturated;

    /** Null for a linear loop, which cannot fall. */
    final @Nullable Falls falls;

    Tally(int ticks, int levels, int twinTicks, boolean canFall) {
        falls = canFall ? new Falls(ticks) : null;
        difference = new Moments(twinTicks + 1);
        largestDifference = new double[twinTicks + 1];
        relativeSize = new Moments(ticks + 1);
        capped = new double[ticks + 1];
        sent = new int[ticks + 1];
        levelRuns = new long[levels];
        levelPackets = new long[levels];
        levelTicks = new long[levels];
    }

    /** Adds a run, whose sizes it overwrites. Each loop is one that the compiler can vectorise. */
    void add(RunRecord run, double[] inverseEnvelope) {
        double[] sizes = run.sizes;
        for (int k = 0; k < sent.length; k++) {
            sent[k] += run.fates[k] & RunRecord.DROPPED;
        }
        for (int k = 0; k < sizes.length; k++) {
            sizes[k] *= inverseEnvelope[k];
            capped[k] += Math.min(sizes[k], CAP);
        }
        relativeSize.add(sizes);
        steadyCost.add(new double[] {run.steadyCost});
        steadyForced += run.steadyForced;
        saturated += run.saturated;
    }

    /** Takes over the runs of another, which is left empty. */
    void absorb(Tally other) {
        relativeSize.absorb(other.relativeSize);
        steadySize.absorb(other.steadySize);
        steadyCost.absorb(other.steadyCost);
        steadyForced += other.steadyForced;
        other.steadyForced = 0;
        saturated += other.saturated;
        other.saturated = 0;
        if (falls != null) {
            falls.absorb(requireNonNull(other.falls));
        }
        difference.absorb(other.difference);
        Arrays.setAll(largestDifference, k -> Math.max(largestDifference[k], other.largestDifference[k]));
        Arrays.fill(other.largestDifference, 0);
        for (int k = 0; k < capped.length; k++) {
            capped[k] += other.capped[k];
            sent[k] += other.sent[k];
        }
        Arrays.fill(other.capped, 0);
        Arrays.fill(other.sent, 0);
        move(other.levelRuns, levelRuns);
        move(other.levelPackets, levelPackets);
        move(other.levelTicks, levelTicks);
    }

    private static void move(long[] from, long[] to) {
        for (int i = 0; i < to.length; i++) {
            to[i] += from[i];
        }
        Arrays.fill(from, 0);
    }
}
