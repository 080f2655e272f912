package dev.holdoff.loop.random;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/** A xoroshiro128++ generator for each run of a batch. Their states lie side by side, so that one vector loop steps them all. */
final class Generators implements UniformRandomProvider {
    private final long[] low;
    private final long[] high;
    private final long[] latest;
    private int selected;
    private boolean latestIsUnread;

    Generators(long[] keys) {
        low = Arrays.stream(keys).map(key -> Draws.bits(key, 0)).toArray();
        high = Arrays.stream(keys).map(key -> Draws.bits(key, 1)).toArray();
        latest = new long[keys.length];
    }

    /** Returns every run's next number, in an array that the next call overwrites. */
    long[] next() {
        for (int run = 0; run < latest.length; run++) {
            step(run);
        }
        return latest;
    }

    /** Makes {@link #nextLong} give one run's numbers, beginning with the one that {@link #next} returned. */
    void select(int run) {
        selected = run;
        latestIsUnread = true;
    }

    @Override
    public long nextLong() {
        if (!latestIsUnread) {
            step(selected);
        }
        latestIsUnread = false;
        return latest[selected];
    }

    private void step(int run) {
        long a = low[run];
        long b = high[run];
        long mixed = a ^ b;
        latest[run] = Long.rotateLeft(a + b, 17) + a;
        low[run] = Long.rotateLeft(a, 49) ^ mixed ^ (mixed << 21);
        high[run] = Long.rotateLeft(mixed, 28);
    }
}
