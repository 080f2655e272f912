package dev.holdoff.node.net;

import static java.util.Objects.requireNonNull;

import dev.holdoff.node.Machine;
import io.netty.channel.EventLoop;
import io.netty.channel.SelectStrategy;
import io.netty.util.IntSupplier;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides on each turn of an event loop whether it may sleep. A sleeping thread wakes a hundred microseconds late, so
 * shortly before a punctual deadline the loop polls instead. Sockets are read before the deadline's task runs, so an
 * answer that has arrived is never counted as missing.
 */
final class Pacer implements SelectStrategy {
    /** How long a polling loop goes without looking at its tasks. */
    private static final long TURN_NS = 1_000_000;

    /** How long a peer on the same core may need for its answer. */
    private static final long ANSWER_NS = 200_000;

    private final Host host;
    private final long originNs;
    private final Crowding crowding = new Crowding();
    private final long leadNs;
    private final BooleanSupplier reader;
    private final Runnable onDeadline;
    private @Nullable EventLoop loop;
    private long deadlineNs = Machine.NEVER;
    private long pollFromNs = Machine.NEVER;
    private long pollUntilNs;

    private long turnsUntilNs;
    private boolean owesTurn;
    private long alarmNs = Machine.NEVER;
    private io.netty.util.concurrent.@Nullable ScheduledFuture<?> alarm;

    /** The clock, and the way to let other threads have the core. */
    interface Host {
        Host REAL = new Host() {
            @Override
            public long nanoTime() {
                return System.nanoTime();
            }

            @Override
            @SuppressWarnings("ThreadPriorityCheck") // Yielding only helps speed; nothing depends on it.
            public void giveWay() {
                Thread.yield();
            }
        };

        long nanoTime();

        void giveWay();
    }

    /** {@code reader} reads a datagram, and returns whether there was one. */
    Pacer(Transport transport, Host host, BooleanSupplier reader, Runnable onDeadline) {
        this.host = host;
        originNs = host.nanoTime();
        this.reader = reader;
        leadNs = transport.leadNs;
        this.onDeadline = onDeadline;
    }

    void attach(EventLoop owner) {
        loop = owner;
    }

    long nowNs() {
        return host.nanoTime() - originNs;
    }

    void wakeAt(long atNs, boolean punctual) {
        deadlineNs = atNs;
        pollFromNs = punctual ? atNs - leadNs : atNs;
    }

    /** Stays awake for a while, because a packet is expected sooner than a sleeping thread could wake. */
    void sent(long nowNs, Waiting waiting) {
        boolean polls = crowding.allowsPolling(nowNs);
        pollUntilNs = polls ? nowNs + waiting.pollNs() : 0;
        owesTurn = waiting.takesTurns();
        // On a crowded core, to give way just before a tick is due would hand another program a whole time slice.
        turnsUntilNs = !owesTurn ? 0 : polls ? Machine.NEVER : nowNs + ANSWER_NS;
    }

    @Override
    public int calculateStrategy(IntSupplier selectNow, boolean hasTasks) throws Exception {
        long nowNs = nowNs();
        for (long untilNs = nowNs + TURN_NS; nowNs < pollUntilNs || nowNs >= pollFromNs; nowNs = nowNs()) {
            poll(nowNs);
            if (hasTasks || nowNs >= untilNs) {
                return CONTINUE;
            }
        }
        if (hasTasks) {
            return selectNow.get();
        }
        owesTurn = false;
        setAlarm(nowNs);
        return SELECT;
    }

    private void poll(long fromNs) {
        // There may be fewer cores than processes, and the one that has work must get one.
        boolean givesWay = owesTurn || (fromNs < deadlineNs && (fromNs < turnsUntilNs || fromNs < pollFromNs));
        long nowNs = givesWay ? giveWay(fromNs) : fromNs;
        owesTurn = false;
        int read = 0;
        while (reader.getAsBoolean() && nowNs >= deadlineNs && read < UdpEndpoint.MAX_BATCH) {
            read++;
        }
        if (nowNs >= deadlineNs && !owesTurn) {
            wakeAt(Machine.NEVER, false);
            onDeadline.run();
        }
    }

    /** Lets any other thread that wants this core have it, and returns the time after that. */
    private long giveWay(long fromNs) {
        host.giveWay();
        long nowNs = nowNs();
        crowding.yielded(fromNs, nowNs);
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
