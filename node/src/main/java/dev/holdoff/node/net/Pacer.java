package dev.holdoff.node.net;

import static java.util.Objects.requireNonNull;

import dev.holdoff.node.Machine;
import io.netty.channel.EventLoop;
import io.netty.channel.SelectStrategy;
import io.netty.util.IntSupplier;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Decides on each turn of an event loop whether it may sleep. A sleeping thread wakes a hundred microseconds late, so
 * shortly before a punctual deadline the loop polls instead. Sockets are read before the deadline's task runs, so an
 * answer that has arrived is never counted as missing.
 */
final class Pacer implements SelectStrategy {
    private final long originNs = System.nanoTime();
    private final Crowding crowding = new Crowding();
    private final long leadNs;
    private final Runnable onDeadline;
    private @Nullable EventLoop loop;
    private long deadlineNs = Machine.NEVER;
    private long pollFromNs = Machine.NEVER;
    private long pollUntilNs;
    private long alarmNs = Machine.NEVER;
    private io.netty.util.concurrent.@Nullable ScheduledFuture<?> alarm;

    Pacer(Transport transport, Runnable onDeadline) {
        leadNs = transport.leadNs;
        this.onDeadline = onDeadline;
    }

    void attach(EventLoop owner) {
        loop = owner;
    }

    long nowNs() {
        return System.nanoTime() - originNs;
    }

    void wakeAt(long atNs, boolean punctual) {
        deadlineNs = atNs;
        pollFromNs = punctual ? atNs - leadNs : atNs;
    }

    /** Stays awake for a while, because a packet is expected sooner than a sleeping thread could wake. */
    void poll(long nowNs, long forNs) {
        pollUntilNs = crowding.allowsPolling(nowNs) ? nowNs + forNs : 0;
    }

    @Override
    @SuppressWarnings("ThreadPriorityCheck") // Yielding only helps speed; nothing depends on it.
    public int calculateStrategy(IntSupplier selectNow, boolean hasTasks) throws Exception {
        long nowNs = nowNs();
        if (nowNs >= deadlineNs) {
            wakeAt(Machine.NEVER, false);
            requireNonNull(loop).execute(onDeadline);
            return selectNow.get();
        }
        if (hasTasks || nowNs >= pollFromNs) {
            return selectNow.get();
        }
        if (nowNs < pollUntilNs) {
            int ready = selectNow.get();
            if (ready == 0) {
                // There may be fewer cores than processes, and the one that has work must get one.
                Thread.yield();
                crowding.yielded(nowNs, nowNs());
            }
            return ready;
        }
        setAlarm(nowNs);
        return SELECT;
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
