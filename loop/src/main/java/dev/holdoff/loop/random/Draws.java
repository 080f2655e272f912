package dev.holdoff.loop.random;

import dev.holdoff.loop.Runs;
import java.util.stream.IntStream;

/**
 * Random bits keyed by seed, run and purpose. Draw k is a hash of the key and k (SplitMix64), so it does not depend on
 * which other draws were taken, and a restarted proxy can resume at any tick.
 */
public final class Draws {
    /** The numbers that these stand for are part of every stored result, and must never change. */
    public enum Purpose {
        NOISE(1),
        MOVE(2),
        DROP(3),
        MEASUREMENT(4),
        INITIAL_ERROR(5),
        DELAY(6),
        JITTER(7),
        ACCESS(16),
        REPORT(24),
        ACTUATOR_MOVE(25),
        ACTUATOR_DROP(26),
        PARAMETER(32);

        private final int code;

        Purpose(int code) {
            this.code = code;
        }
    }

    public static final int BITS = 53;
    private static final long GOLDEN = 0x9e3779b97f4a7c15L;

    private Draws() {}

    public static long key(long seed, long run, Purpose purpose) {
        return bits(bits(bits(0, seed), run), purpose.code);
    }

    /**
     * Returns the seed of a loop on a shared medium. It follows from the loop's name alone, so other loops may come and go. The loop
     * called 1 keeps the scenario's seed.
     */
    public static long seedOfLoop(long seed, String name) {
        long mixed = bits(1, seed);
        for (int i = 0; i < name.length(); i++) {
            mixed = bits(mixed, name.charAt(i));
        }
        return name.equals("1") ? seed : mixed >>> (Long.SIZE - BITS);
    }

    /** Returns the key of each run of a batch. */
    public static long[] keys(long seed, Runs runs, Purpose purpose) {
        return IntStream.range(0, runs.count())
                .mapToLong(run -> key(runs.seed(seed, run), runs.number(run), purpose))
                .toArray();
    }

    static long bits(long key, long index) {
        long z = key + (index + 1) * GOLDEN;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    /** Returns a whole number that is uniform on [0, 2⁵³). */
    public static long uniform(long key, long index) {
        return bits(key, index) >>> (Long.SIZE - BITS);
    }

    /** Returns a whole number that is uniform on [0, limit). */
    public static long below(long limit, long key, long index) {
        return Math.multiplyHigh(uniform(key, index) << (Long.SIZE - 1 - BITS), 2 * limit);
    }

    /** Writes the draw of one index for each key. */
    public static void uniform(long[] keys, long index, long[] draws) {
        for (int run = 0; run < draws.length; run++) {
            draws[run] = uniform(keys[run], index);
        }
    }

    /** Returns the number below which {@link #uniform} falls with the given probability. */
    public static long threshold(double probability) {
        return (long) Math.ceil(Math.scalb(probability, BITS));
    }

    /** Returns for each of some outcomes the number below which {@link #uniform} draws it or an earlier one. */
    public static long[] thresholds(double[] probabilities) {
        long[] below = new long[probabilities.length];
        double sum = 0;
        int lastPossible = 0;
        for (int i = 0; i < below.length; i++) {
            sum += probabilities[i];
            below[i] = threshold(sum);
            lastPossible = probabilities[i] > 0 ? i : lastPossible;
        }
        // A sum that rounds to just under one must not open the way to an outcome of probability zero.
        below[lastPossible] = Long.MAX_VALUE;
        return below;
    }

    /** Returns the outcome of a draw by such thresholds, given that it is none before the first. */
    public static int outcome(long[] thresholds, int first, long draw) {
        int outcome = first;
        while (draw >= thresholds[outcome]) {
            outcome++;
        }
        return outcome;
    }
}
