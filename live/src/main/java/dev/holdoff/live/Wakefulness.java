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
    TAKE_TURNS;

    private static final Duration SHORT_PERIOD = Duration.ofMillis(2);

    static Wakefulness of(Role role, RunSettings run) {
        if (role == Role.PROXY || (!run.lockstep() && run.period().compareTo(SHORT_PERIOD) > 0)) {
            return SLEEP;
        }
        return run.lockstep() || Runtime.getRuntime().availableProcessors() > 2 ? POLL : KEEP_CORE_AWAKE;
    }

    /** Returns how a role waits once it has the loop's core. */
    static Wakefulness seated(Role role) {
        return role == Role.SENSOR ? TAKE_TURNS : SLEEP;
    }

    Waiting waiting() {
        return switch (this) {
            case POLL -> new Waiting(2 * SHORT_PERIOD.toNanos(), false);
            case TAKE_TURNS -> new Waiting(2 * RunSettings.LONGEST_PLACED_PERIOD.toNanos(), true);
            case SLEEP, KEEP_CORE_AWAKE -> new Waiting(0, false);
        };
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
