package dev.holdoff.live;

import dev.holdoff.loop.RunSettings;
import dev.holdoff.node.Context;
import dev.holdoff.node.Metric;
import dev.holdoff.node.net.Waiting;
import dev.holdoff.proto.wire.Role;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;

/**
 * How a role waits. An idle core can take longer to wake than a short period lasts, above all in a virtual machine, so
 * the two roles that work on every tick keep theirs awake. The proxy always sleeps.
 */
enum Wakefulness {
    SLEEP,

    /** The role's thread polls for the next packet. This is the fastest, if it has a core to itself. */
    POLL,

    /** The role's thread sleeps, and so is woken ahead of a viewer's request. Another thread keeps the core awake. */
    KEEP_CORE_AWAKE,

    /** The sensor polls on the core that it shares with its peers, and gives way to them. That keeps the core awake for all three. */
    TAKE_TURNS,

    /** As {@link #TAKE_TURNS}, but it sleeps through most of a long period. */
    DOZE_AND_TAKE_TURNS;

    /** By how much an idle core can wake later than a busy one. */
    private static final long OVERSLEEP_NS = 450_000;

    private static final Duration SHORT_PERIOD = Duration.ofMillis(2);

    static Wakefulness of(Role role, RunSettings run) {
        if (role == Role.PROXY || (!run.lockstep() && run.period().compareTo(SHORT_PERIOD) > 0)) {
            return SLEEP;
        }
        return run.lockstep() || Runtime.getRuntime().availableProcessors() > 2 ? POLL : KEEP_CORE_AWAKE;
    }

    /** Returns how a role waits once it has the loop's core. */
    static Wakefulness seated(Role role, RunSettings run) {
        if (role != Role.SENSOR) {
            return SLEEP;
        }
        return run.lockstep() || run.period().compareTo(SHORT_PERIOD) <= 0 ? TAKE_TURNS : DOZE_AND_TAKE_TURNS;
    }

    Waiting waiting() {
        return new Waiting(
                this == POLL || this == TAKE_TURNS ? 2 * SHORT_PERIOD.toNanos() : 0,
                this == TAKE_TURNS || this == DOZE_AND_TAKE_TURNS,
                this == DOZE_AND_TAKE_TURNS ? OVERSLEEP_NS : 0);
    }

    /** Starts the other thread, if one is needed. It gives way to anything else, and only runs while the role has work. */
    @SuppressWarnings("ThreadPriorityCheck") // Yielding only helps speed; nothing depends on it.
    void accompany(Context context, Future<?> ending) {
        if (this != KEEP_CORE_AWAKE) {
            return;
        }
        Thread thread = new Thread(
                () -> {
                    for (long ticks = 0; !ending.isDone() && context.seat().seating() == null; ) {
                        long before = ticks;
                        ticks = context.meters().total(Metric.TICKS);
                        if (ticks == before) {
                            LockSupport.parkNanos(SHORT_PERIOD.toNanos());
                            continue;
                        }
                        for (long untilNs = System.nanoTime() + 100_000_000; System.nanoTime() < untilNs; ) {
                            Thread.yield();
                        }
                    }
                },
                "awake");
        thread.setDaemon(true);
        thread.start();
    }
}
