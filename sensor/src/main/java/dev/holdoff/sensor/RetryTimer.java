package dev.holdoff.sensor;

import java.time.Duration;

/** How long to wait before repeating a request: a few round trips, and twice as long after each silence. */
final class RetryTimer {
    private static final long SHORTEST_NS = 4_000_000;
    private static final long LONGEST_NS = 250_000_000;

    private final long longestNs;
    private long waitNs;
    private boolean repeated;

    RetryTimer(Duration peerTimeout) {
        longestNs = Math.min(LONGEST_NS, peerTimeout.toNanos() / 20);
        waitNs = longestNs;
    }

    long waitNs() {
        return waitNs;
    }

    void expired() {
        repeated = true;
        waitNs = Math.min(longestNs, 2 * waitNs);
    }

    void answered(long roundTripNs) {
        // After a repeat, nobody knows which copy was answered (Karn's rule).
        if (!repeated) {
            waitNs = Math.min(longestNs, Math.max(SHORTEST_NS, 4 * roundTripNs));
        }
        repeated = false;
    }
}
