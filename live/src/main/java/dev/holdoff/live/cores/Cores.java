package dev.holdoff.live.cores;

import dev.holdoff.node.ThreadPlacement;
import dev.holdoff.proto.wire.Seating;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Places a process's threads. The three event loops of a run take turns on one core, where a datagram wakes its receiver without a signal
 * between cores. Every other thread keeps off that core and its sibling hyperthreads, so that none can hold up a tick.
 */
public final class Cores implements ThreadPlacement, AutoCloseable {
    private static final long WATCH_NS = 50_000_000;

    private final BitSet allowed;
    private final String host;
    private final Claims claims = new Claims();
    private volatile @Nullable Seating seating;

    /** Prepares to place this process's threads, unless that is not wanted. */
    public Cores(boolean wanted) {
        host = wanted ? read("/proc/sys/kernel/random/boot_id") : "";
        allowed = host.isEmpty() ? new BitSet() : Affinity.load();
    }

    private static String read(String file) {
        try {
            return Files.readString(Path.of(file)).strip();
        } catch (IOException notLinux) {
            return "";
        }
    }

    /** Claims the idlest core that no other run has, and returns the placement around it, or null if there is none. */
    public @Nullable Seating choose() {
        if (allowed.isEmpty()) {
            return null;
        }
        IdleTimes before = IdleTimes.read();
        LockSupport.parkNanos(WATCH_NS);

        List<Integer> ranked = IdleTimes.read().rank(allowed, before);
        Seating.Builder chosen = divide(ranked, Cores::physicalCore, claims::claimFirst);
        return chosen == null ? null : chosen.setHost(host).build();
    }

    /**
     * Gives the loop the first of the ranked cores that can be claimed, and the other threads the other free physical cores.
     * Only if there is none do they get the loop's siblings or, failing those, its own core.
     */
    static Seating.@Nullable Builder divide(
            List<Integer> ranked, UnaryOperator<Integer> physical, UnaryOperator<List<Integer>> claimFirst) {
        Map<Integer, List<Integer>> siblings =
                ranked.stream().collect(Collectors.groupingBy(physical, LinkedHashMap::new, Collectors.toList()));
        List<List<Integer>> free = claimFirst.apply(List.copyOf(siblings.keySet())).stream()
                .map(core -> siblings.getOrDefault(core, List.of()))
                .toList();
        if (free.isEmpty()) {
            return null;
        }
        List<Integer> own = free.get(0);
        Stream<Integer> others = free.size() > 1
                ? free.stream().skip(1).flatMap(List::stream)
                : own.stream().skip(own.size() > 1 ? 1 : 0);
        return Seating.newBuilder()
                .setLoopCore(own.get(0))
                .addAllOtherCores(others.sorted().toList());
    }

    /** Returns the lowest number among a core's hyperthreads, which the kernel lists as "0,4" or "0-1". */
    private static int physicalCore(int core) {
        String siblings = read("/sys/devices/system/cpu/cpu" + core + "/topology/thread_siblings_list");
        return siblings.isEmpty() ? core : Integer.parseInt(siblings.split("\\D", -1)[0]);
    }

    @Override
    public void follow(Seating sensors) {
        BitSet loop = own(List.of(sensors.getLoopCore()));
        if (!sensors.getHost().equals(host) || loop.isEmpty()) {
            return;
        }
        BitSet others = own(sensors.getOtherCoresList());
        Affinity.confineAllThreads(others.isEmpty() ? allowed : others);
        if (Affinity.confineThisThread(loop)) {
            seating = sensors;
        } else {
            Affinity.confineAllThreads(allowed);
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
        if (seating != null) {
            Affinity.confineAllThreads(allowed);
        }
        claims.close();
    }
}
