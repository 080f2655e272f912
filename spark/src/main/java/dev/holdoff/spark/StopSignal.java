package dev.holdoff.spark;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.util.ShutdownHookManager;

/** On SIGINT or SIGTERM, holds Spark's own shutdown back until the sweep's results are saved. */
final class StopSignal implements AutoCloseable {
    /** Hadoop runs its hooks one after another, the highest first, and Spark's has 40. */
    private static final int PRIORITY = 100;

    private static final long PATIENCE_SECONDS = 60;

    /** Completes on a signal. */
    final CompletableFuture<Boolean> given = new CompletableFuture<>();

    private final CompletableFuture<Boolean> saved = new CompletableFuture<>();

    StopSignal() {
        ShutdownHookManager.get()
                .addShutdownHook(
                        () -> {
                            given.complete(true);
                            saved.join();
                        },
                        PRIORITY,
                        PATIENCE_SECONDS,
                        TimeUnit.SECONDS);
    }

    @Override
    public void close() {
        saved.complete(true);
    }
}
