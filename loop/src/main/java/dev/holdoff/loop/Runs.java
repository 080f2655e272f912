package dev.holdoff.loop;

import java.util.List;

/**
 * The runs of one batch. Within the batch they count from 0. Copies of a loop on a medium differ only in their draws, so a batch may
 * hold the same runs of several: first those of one copy, then those of the next.
 *
 * @param first the number of the first run, by which its random draws are keyed
 * @param each how many runs each copy has
 * @param seeds the seed of each copy, or none for one loop under its own seed
 */
public record Runs(long first, int each, List<Long> seeds) {
    /** The run of a live loop. */
    public static final Runs LIVE = only(0);

    public Runs(long first, int count) {
        this(first, count, List.of());
    }

    public static Runs only(long run) {
        return new Runs(run, 1);
    }

    /** Returns the runs of all copies together. */
    public int count() {
        return each * Math.max(1, seeds.size());
    }

    /** Returns the copy that a run of the batch belongs to, from 0. */
    public int copy(int run) {
        return run / each;
    }

    /** Returns the number that a run of the batch has in its loop's simulation. */
    public long number(int run) {
        return first + run % each;
    }

    /** Returns the seed of a run of the batch, given that of the loop. */
    public long seed(long own, int run) {
        return seeds.isEmpty() ? own : seeds.get(copy(run));
    }
}
