package dev.holdoff.lab.simulation;

import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;

/**
 * How much to simulate, and who is watching.
 *
 * @param progress hears how many more runs are done
 * @param cancelled is asked between blocks of runs
 */
public record Effort(long runs, int threads, LongConsumer progress, BooleanSupplier cancelled) {
    public static Effort unwatched(long runs, int threads) {
        return new Effort(runs, threads, done -> {}, () -> false);
    }

    public Effort withRuns(long other) {
        return new Effort(other, threads, progress, cancelled);
    }
}
