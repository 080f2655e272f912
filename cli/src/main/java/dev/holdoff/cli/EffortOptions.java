package dev.holdoff.cli;

import dev.holdoff.cli.live.Signals;
import dev.holdoff.lab.simulation.Effort;
import dev.holdoff.results.BadInputException;
import dev.holdoff.results.Numbers;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongConsumer;
import picocli.CommandLine.Option;

/** How much to simulate. */
final class EffortOptions {
    private static final long MAX_RUNS = 1_000_000_000;
    private static final int MAX_THREADS = 1024;

    @Option(names = "--runs", paramLabel = "N", description = "Runs of each scenario (default: ${DEFAULT-VALUE}).")
    private long runs = 10_000;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads (default: one for each core). Results do not depend on it.")
    private int threads = Runtime.getRuntime().availableProcessors();

    long runs() {
        if (runs < 1 || runs > MAX_RUNS) {
            throw new BadInputException("--runs must be from 1 to " + Numbers.count(MAX_RUNS) + ", not " + runs);
        }
        if (threads < 1 || threads > MAX_THREADS) {
            throw new BadInputException("--threads must be from 1 to " + MAX_THREADS + ", not " + threads);
        }
        return runs;
    }

    /** Returns the effort, which a signal cancels. */
    Effort effort(LongConsumer progress) {
        AtomicBoolean cancelled = new AtomicBoolean();
        Signals.onSignal(() -> cancelled.set(true));
        return new Effort(runs(), threads, progress, cancelled::get);
    }
}
