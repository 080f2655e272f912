package dev.holdoff.lab.simulation;

import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * A batch's place in the line of those that add to one tally. It adds a tick only after the batch ahead has, so the sums have a
 * fixed order on any number of threads, and no batch needs memory for its ticks.
 */
final class Turn {
    /** More permits than all the strides of a simulation give. An ended batch gives twice as many: for the strides left, and for its end. */
    private static final int END = 1 << 29;

    /** A batch tells the next of its progress after every so many ticks, by a permit. */
    private final int stride;

    private final Semaphore passed = new Semaphore(0);
    private @Nullable Semaphore ahead;

    Turn(@Nullable Turn before, int stride) {
        ahead = before == null ? null : before.passed;
        this.stride = stride;
    }

    /** Begins the next tick, once the batch ahead has passed it. */
    void begin(int tick) {
        if (tick % stride == 0) {
            passed.release(tick == 0 ? 0 : 1);
            await(1);
        }
    }

    /** Waits until every batch ahead has ended. */
    void awaitEnd() {
        await(END);
        ahead = null;
    }

    /** Ends this batch, whether it failed or not. */
    void end() {
        awaitEnd();
        passed.release(2 * END);
    }

    /** The batch ahead always ends, and this one must not overtake it, even if it is interrupted. */
    private void await(int permits) {
        if (ahead != null) {
            ahead.acquireUninterruptibly(permits);
        }
    }
}
