package dev.holdoff.live.cores;

import dev.holdoff.node.Seat;
import dev.holdoff.proto.wire.Seating;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Seats a process. The three event loops of a run take turns on one core, where a datagram wakes its receiver without a signal
 * between cores. Every other thread keeps off that core, so that none can hold up a tick.
 */
public final class Cores implements Seat, AutoCloseable {
    private static final long WATCH_NS = 50_000_000;

    private final @Nullable Affinity affinity;
    private final BitSet allowed;
    private final String host;
    private @Nullable Claims claims;
    private volatile @Nullable Seating seating;

    /** Prepares to place this process's threads, unless that is not wanted. */
    public Cores(boolean wanted) {
        host = wanted ? bootId() : "";
        affinity = host.isEmpty() ? null : Affinity.load();
        allowed = affinity == null ? new BitSet() : affinity.allowed();
    }

    private static String bootId() {
        try {
            return Files.readString(Path.of("/proc/sys/kernel/random/boot_id")).strip();
        } catch (IOException notLinux) {
            return "";
        }
    }

    /** Claims the idlest core that no other run has, and returns the seating around it, or null if there is none. */
    public @Nullable Seating choose() {
        if (allowed.isEmpty()) {
            return null;
        }
        IdleTimes before = IdleTimes.read();
        LockSupport.parkNanos(WATCH_NS);
        claims = new Claims(Claims.usualFile());
        List<Integer> free = claims.claimFirst(IdleTimes.read().rank(allowed, before));
        if (free.isEmpty()) {
            return null;
        }
        return Seating.newBuilder()
                .setHost(host)
                .setLoopCore(free.get(0))
                .addAllOtherCores(
                        free.stream().skip(free.size() > 1 ? 1 : 0).sorted().toList())
                .build();
    }

    @Override
    public void follow(Seating sensors) {
        BitSet loop = own(List.of(sensors.getLoopCore()));
        if (affinity == null || !sensors.getHost().equals(host) || loop.isEmpty()) {
            return;
        }
        BitSet others = own(sensors.getOtherCoresList());
        affinity.confineAllThreads(others.isEmpty() ? allowed : others);
        if (affinity.confineThisThread(loop)) {
            seating = sensors;
        } else {
            affinity.confineAllThreads(allowed);
        }
    }

    /** Returns those of the cores that this process may use. */
    private BitSet own(List<Integer> cores) {
        BitSet own = new BitSet();
        cores.stream().filter(core -> core >= 0 && allowed.get(core)).forEach(own::set);
        return own;
    }

    @Override
    public @Nullable Seating seating() {
        return seating;
    }

    /** Gives the core up, and lets the threads that are left run anywhere again. */
    @Override
    public void close() {
        if (affinity != null && seating != null) {
            affinity.confineAllThreads(allowed);
        }
        if (claims != null) {
            claims.close();
        }
    }
}
