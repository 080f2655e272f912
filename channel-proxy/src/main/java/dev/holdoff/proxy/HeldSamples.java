package dev.holdoff.proxy;

import dev.holdoff.loop.RunSettings;
import dev.holdoff.loop.radio.Delay;
import dev.holdoff.node.Machine;
import dev.holdoff.proto.wire.Sample;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** The delayed samples of a real-time run. Each leaves when its own time is up, so a later one can overtake it. */
final class HeldSamples {
    /** No delay is longer than {@link Delay#MAX_TICKS}, so only a sensor that is catching up can come near this. */
    private static final int MOST = 4 * Delay.MAX_TICKS;

    /** About how late a sleeping thread may wake. */
    private static final long LEAST_MARGIN_NS = 500_000;

    private record Held(long untilNs, Sample sample) {}

    private final Queue<Held> held = new PriorityQueue<>(Comparator.comparingLong(Held::untilNs));
    private final long periodNs;
    private final long realLatencyNs;

    HeldSamples(RunSettings run) {
        periodNs = run.period().toNanos();
        realLatencyNs = run.realLatency().toNanos();
    }

    /**
     * Returns how long to hold a sample: its delay, less the real network's share. A delay of whole periods would make it race the
     * request for its tick's input, so it leaves half a period before that tick at the latest.
     */
    long holdNs(long delayNs) {
        long latestNs = Delay.ticks(delayNs, periodNs) * periodNs - Math.max(periodNs / 2, LEAST_MARGIN_NS);
        return Math.max(0, Math.min(delayNs, latestNs) - realLatencyNs);
    }

    void hold(Sample sample, long untilNs) {
        held.add(new Held(untilNs, sample));
    }

    /** Returns a sample whose time is up, or the next to go if too many are held; otherwise null. */
    @Nullable
    Sample release(long nowNs) {
        return nowNs >= nextNs() || held.size() > MOST ? held.remove().sample() : null;
    }

    long nextNs() {
        return held.isEmpty() ? Machine.NEVER : held.element().untilNs();
    }
}
