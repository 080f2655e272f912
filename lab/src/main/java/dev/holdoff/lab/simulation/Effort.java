package dev.holdoff.lab.simulation;

import dev.holdoff.results.BadInputException;
import dev.holdoff.results.Numbers;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;

/**
 * How much to simulate, and who is watching.
 *
 * @param progress hears how many more runs are done
 * @param cancelled is asked between blocks of runs
 */
public record Effort(long runs, int threads, LongConsumer progress, BooleanSupplier cancelled) {
    public static final long USUAL_RUNS = 10_000;

    private static final long MAX_RUNS = 1_000_000_000;

    /** Returns the runs that a user asked for, or refuses them. */
    public static long checkedRuns(long runs) {
        if (runs < 1 || runs > MAX_RUNS) {
            throw new BadInputException("--runs must be from 1 to " + Numbers.count(MAX_RUNS) + ", not " + runs);
        }
        return runs;
    }

    public static Effort unwatched(long runs, int threads) {
        return new Effort(runs, threads, done -> {}, () -> false);
    }

    public Effort withRuns(long other) {
        return new Effort(other, threads, progress, cancelled);
    }
}
