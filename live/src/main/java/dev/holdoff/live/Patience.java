package dev.holdoff.live;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.plugin.PluginPolicy;
import dev.holdoff.node.Ending;
import dev.holdoff.node.Names;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** How long one call into a user's trigger may last: {@code run.peer_timeout}, or a second once the run must stop. */
final class Patience {
    private static final long AFTER_STOP_NS = 1_000_000_000;
    private static final long LONGEST_POLL_NS = 50_000_000;

    private final String subject;
    private final Duration limit;
    private final CompletableFuture<Ending> stopRequest;
    private long lookedNs = System.nanoTime();
    private long waitedNs;

    Patience(Experiment experiment, CompletableFuture<Ending> stopRequest) {
        subject = experiment.policy().unwrapped() instanceof PluginPolicy plugin
                ? "the trigger '" + plugin.name() + "'"
                : "a plugin";
        limit = experiment.run().peerTimeout();
        this.stopRequest = stopRequest;
    }

    /** Returns how long to sleep between looks at the call. */
    long pollNs() {
        return Math.min(LONGEST_POLL_NS, limit.toNanos() / 20);
    }

    /** Notes a look that found another call than the last look did, or none. */
    void restart() {
        lookedNs = System.nanoTime();
        waitedNs = 0;
    }

    /** Notes a look that found the same call. A long gap means that the whole process was paused, and is not counted. */
    void stillWaiting() {
        long nowNs = System.nanoTime();
        waitedNs += Math.min(nowNs - lookedNs, 5 * LONGEST_POLL_NS);
        lookedNs = nowNs;
    }

    /** Notes a look whose time does not count against the trigger. */
    void excuse() {
        lookedNs = System.nanoTime();
    }

    boolean halfSpent() {
        return waitedNs >= limit.toNanos() / 2;
    }

    boolean spent() {
        return waitedNs >= limit.toNanos() || (stopRequest.isDone() && waitedNs >= AFTER_STOP_NS);
    }

    /** Returns the reason for giving up on the call that the thread is in. */
    String failure(String when, Thread caller) {
        Ending stop = stopRequest.isDone() ? stopRequest.join() : null;
        return subject + " failed " + when + ": "
                + PluginStack.of(caller)
                        .fault(
                                stop == null
                                        ? "it did not return within " + Names.of(limit) + " (run.peer_timeout)"
                                        : "it had not returned when the run had to end (" + stop.reason() + ")");
    }

    String slowness(long tick) {
        return subject + " took more than half of run.peer_timeout on tick " + tick;
    }
}
