package dev.holdoff.cli;

import dev.holdoff.lab.simulation.Effort;
import dev.holdoff.live.Signals;
import dev.holdoff.results.BadInputException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongConsumer;
import picocli.CommandLine.Option;

/** How much to simulate. */
final class EffortOptions {

    private static final int MAX_THREADS = 1024;

    @Option(names = "--runs", paramLabel = "N", description = "Runs of each scenario (default: ${DEFAULT-VALUE}).")
    private long runs = Effort.USUAL_RUNS;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads (default: one for each core). Results do not depend on it.")
    private int threads = Runtime.getRuntime().availableProcessors();

    long runs() {

        if (threads < 1 || threads > MAX_THREADS) {
            throw new BadInputException("--threads must be from 1 to " + MAX_THREADS + ", not " + threads);
        }
        return Effort.checkedRuns(runs);
    }

    /** Returns the effort, which a signal cancels. */
    Effort effort(LongConsumer progress) {
        AtomicBoolean cancelled = new AtomicBoolean();
        Signals.onSignal(() -> cancelled.set(true));
        return new Effort(runs(), threads, progress, cancelled::get);
    }
}
