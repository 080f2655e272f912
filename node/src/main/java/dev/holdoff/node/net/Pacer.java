package dev.holdoff.node.net;

import static java.util.Objects.requireNonNull;

import dev.holdoff.node.Machine;
import io.netty.channel.EventLoop;
import io.netty.channel.SelectStrategy;
import io.netty.util.IntSupplier;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides on each turn of an event loop whether it may sleep. A sleeping thread wakes a hundred microseconds late, so
 * shortly before a punctual deadline the loop polls instead. Sockets are read before the deadline's task runs, so an
 * answer that has arrived is never counted as missing.
 */
public final class Pacer implements SelectStrategy {
    /** How long a polling loop goes without looking at its tasks. */
    private static final long TURN_NS = 1_000_000;

    /** How long a peer on the same core may need for its answer. */
    private static final long ANSWER_NS = 200_000;

    /** The most turns that read datagrams before something that is due, so that a flood cannot stop the clock. */
    private static final int MAX_OVERDUE_READS = 256;

    private final LongSupplier clock;
    private final Runnable yielder;
    private final long originNs;
    private final PollingBackoff backoff = new PollingBackoff();
    private final Transport transport;
    private final Runnable onDeadline;
    private @Nullable EventLoop loop;
    private long deadlineNs = Machine.NEVER;
    private long pollFromNs = Machine.NEVER;
    private long pollUntilNs;
    private long yieldUntilNs;
    private boolean mustYield;
    private int overdueReads;
    private long alarmNs = Machine.NEVER;
    private io.netty.util.concurrent.@Nullable ScheduledFuture<?> alarm;

    /** The clock gives nanoseconds, and the yielder lets other threads have the core. */
    Pacer(Transport transport, LongSupplier clock, Runnable yielder, Runnable onDeadline) {
        this.clock = clock;
        this.yielder = yielder;
        originNs = clock.getAsLong();
        this.transport = transport;
        this.onDeadline = onDeadline;
    }

    void attach(EventLoop owner) {
        loop = owner;
    }

    public long nowNs() {
        return clock.getAsLong() - originNs;
    }

    /** Sets the deadline, which a sleeping thread will miss by a little. */
    public void wakeAt(long atNs) {
        deadlineNs = atNs;
        pollFromNs = atNs;
    }

    /** Sets a deadline that matters to the microsecond. */
    public void wakePunctuallyAt(long atNs, Polling polling) {
        deadlineNs = atNs;
        pollFromNs = atNs == Machine.NEVER ? atNs : atNs - Math.min(transport.leadNs, polling.maxLeadNs());
    }

    /** Stays awake for a while, because a packet is expected sooner than a sleeping thread could wake. */
    public void sent(long nowNs, Polling polling) {
        boolean polls = backoff.allowsPolling(nowNs);
        pollUntilNs = polls ? nowNs + polling.afterSendNs() : 0;
        mustYield = polling.sharesCore();
        // On a crowded core, to yield just before a tick is due would hand another program a whole time slice.
        yieldUntilNs = !mustYield ? 0 : polls ? Machine.NEVER : nowNs + ANSWER_NS;
    }

    @Override
    public int calculateStrategy(IntSupplier selectNow, boolean hasTasks) throws Exception {
        long nowNs = nowNs();
        for (long untilNs = nowNs + TURN_NS; nowNs < pollUntilNs || nowNs >= pollFromNs; nowNs = nowNs()) {
            int ready = poll(selectNow, nowNs);
            if (ready > 0 || hasTasks || nowNs >= untilNs) {
                return ready;
            }
        }
        if (hasTasks) {
            return selectNow.get();
        }
        mustYield = false;
        setAlarm(nowNs);
        return SELECT;
    }

    /** Returns how many channels are ready for Netty to read. If none is, it runs a deadline that has come. */
    private int poll(IntSupplier selectNow, long fromNs) throws Exception {
        // There may be fewer cores than processes, and the one that has work must get one.
        boolean yields = mustYield || (fromNs < deadlineNs && (fromNs < yieldUntilNs || fromNs < pollFromNs));
        long nowNs = yields ? yieldCore(fromNs) : fromNs;
        mustYield = false;
        int ready = selectNow.get();
        if (nowNs < deadlineNs) {
            overdueReads = 0;
        } else if (ready == 0 || ++overdueReads > MAX_OVERDUE_READS) {
            overdueReads = 0;
            wakeAt(Machine.NEVER);
            onDeadline.run();
        }
        return ready;
    }

    /** Lets any other thread that wants this core have it, and returns the time after that. */
    private long yieldCore(long fromNs) {
        yielder.run();
        long nowNs = nowNs();
        backoff.yielded(fromNs, nowNs);
        return nowNs;
    }

    /** An earlier alarm is left standing: to wake for nothing now and then is cheaper than to reset it each time. */
    private void setAlarm(long nowNs) {
        if (pollFromNs == Machine.NEVER || (alarm != null && !alarm.isDone() && alarmNs <= pollFromNs)) {
            return;
        }
        if (alarm != null) {
            alarm.cancel(false);
        }
        alarmNs = pollFromNs;
        alarm = requireNonNull(loop).schedule(() -> {}, alarmNs - nowNs, TimeUnit.NANOSECONDS);
    }
}
