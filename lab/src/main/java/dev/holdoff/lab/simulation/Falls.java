package dev.holdoff.lab.simulation;

import dev.holdoff.loop.Fall;
import dev.holdoff.model.Objective;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** When the runs of a plant that is not linear fell or overflowed, and how the others fared. */
final class Falls {
    /** For each tick, the runs that fell on it. */
    private final int[] fell;

    /** For each tick, the runs that overflowed on it, and so ended. They are among the fallen. */
    private final int[] ended;

    /** The second half's mean size of each run that did not fall, in multiples of the bound. */
    final Moments standing = new Moments(1);

    Falls(int ticks) {
        fell = new int[ticks + 1];
        ended = new int[ticks + 1];
    }

    /** Adds a run, whose sizes are infinite from its overflow on. */
    void add(Objective objective, BitSet kicks, double[] relativeSizes, OptionalInt overflow, double steadySize) {
        Fall fall = new Fall(objective);
        for (int k = 0; k < relativeSizes.length; k++) {
            fall.add(k, relativeSizes[k], 1, kicks.get(k));
        }
        fall.tick().ifPresentOrElse(tick -> fell[(int) tick]++, () -> standing.add(new double[] {steadySize}));
        overflow.ifPresent(tick -> ended[tick]++);
    }

    /** Takes over the runs of another, which is left empty. */
    void absorb(Falls other) {
        Arrays.setAll(fell, k -> fell[k] + other.fell[k]);
        Arrays.setAll(ended, k -> ended[k] + other.ended[k]);
        Arrays.fill(other.fell, 0);
        Arrays.fill(other.ended, 0);
        if (other.standing.count() > 0) {
            standing.absorb(other.standing);
        }
    }

    long runs() {
        return Arrays.stream(fell).asLongStream().sum();
    }

    long overflows() {
        return Arrays.stream(ended).asLongStream().sum();
    }

    int fellOn(int tick) {
        return fell[tick];
    }

    /** Returns the first tick by which this share of the falls had happened, or null if there were none. */
    @Nullable
    Long tickOf(double share) {
        double wanted = Math.max(1, share * (double) runs());
        long seen = 0;
        for (int k = 0; k < fell.length; k++) {
            seen += fell[k];
            if ((double) seen >= wanted) {
                return (long) k;
            }
        }
        return null;
    }

    /** Returns for each tick how many runs had ended by then. */
    int[] endedBy() {
        int[] sums = ended.clone();
        Arrays.parallelPrefix(sums, Integer::sum);
        return sums;
    }
}
