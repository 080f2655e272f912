package dev.holdoff.sensor;

import dev.holdoff.loop.RunSettings;

/**
 * When the ticks of a real-time run are due, and until when each waits. The waits of a tick that is behind must not add up to a
 * period, or the loop would never catch up while a peer is slow.
 */
final class TickClock {
    /** With less than this left for the input, the wait for an acknowledgement that will not come is worth saving. */
    private static final long AMPLE_NS = 1_000_000;

    private final long periodNs;
    private final long ackTimeoutNs;
    private final long inputShareNs;

    private final boolean shared;
    private long originNs;
    private long endNs;
    private long ackWaitNs;
    private boolean behind;
    private boolean lastInputMissed;

    TickClock(RunSettings run, boolean shared) {
        this.shared = shared;
        periodNs = run.period().toNanos();
        ackTimeoutNs = run.ackTimeout().toNanos();
        inputShareNs = periodNs - ackTimeoutNs;
    }

    long dueNs(long tick) {
        return originNs + tick * periodNs;
    }

    /** Returns whether half a period is left until a tick is due. */
    boolean leavesSlack(long tick, long nowNs) {
        return dueNs(tick) - nowNs >= periodNs / 2;
    }

    /** Takes the end of tick 0 from the medium, whose loops keep one time. */
    void startAt(long sharedOriginNs) {
        originNs = sharedOriginNs;
    }

    /** Begins a tick after tick 0, and returns how late that is. */
    long begin(long tick, long nowNs) {
        long latenessNs = nowNs - dueNs(tick);
        behind = latenessNs > inputShareNs / 16;
        // A late tick has a whole period, so that the sensor's own stall makes no input late.
        // But if the last wait was in vain, this one may be too, and it is cut by an eighth.
        boolean cut = behind && lastInputMissed;
        endNs = behind ? Math.max(dueNs(tick + 1), nowNs + periodNs - (cut ? periodNs / 8 : 0)) : dueNs(tick + 1);
        ackWaitNs = ackTimeoutNs - (cut ? ackTimeoutNs / 8 : 0);
        return latenessNs;
    }

    /** Returns whether the proxy should say when no acknowledgement will come. On a shared medium the bids have used up some of the time. */
    boolean hurried() {
        return shared || behind || inputShareNs < AMPLE_NS;
    }

    long ackDeadlineNs(long nowNs) {
        return nowNs + ackWaitNs;
    }

    /** If this process stalled in mid-tick, the controller must still get its share of the period. */
    long inputDeadlineNs(long nowNs) {
        return endNs - nowNs >= inputShareNs / 2 ? endNs : nowNs + inputShareNs;
    }

    /** Ends a tick, and returns the time since the end of tick 0. */
    long end(long tick, boolean inputMissed, long nowNs) {
        originNs = tick == 0 ? nowNs : originNs;
        lastInputMissed = inputMissed;
        return nowNs - originNs;
    }
}
