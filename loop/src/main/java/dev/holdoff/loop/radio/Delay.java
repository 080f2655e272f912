package dev.holdoff.loop.radio;

import dev.holdoff.loop.random.Draws;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.LongUnaryOperator;

/**
 * How long a packet takes from the radio to its receiver.
 *
 * @param times one or more, all equally likely
 * @param jitter a uniform amount within this much either way is added, but the sum is never below 0
 */
public record Delay(List<Duration> times, Duration jitter) {
    public static final Delay NONE = new Delay(List.of(Duration.ZERO), Duration.ZERO);

    /** The most ticks that a sample may take, with any delay that an event adds. */
    public static final int MAX_TICKS = 1000;

    public Delay {
        times = List.copyOf(times);
    }

    /** Returns ⌈time / period⌉: after how many ticks a sample with this delay first shapes an input. */
    public static long ticks(long timeNs, long periodNs) {
        return -Math.floorDiv(-timeNs, periodNs);
    }

    public Duration longest() {
        return Collections.max(times).plus(jitter);
    }

    public Duration shortest() {
        Duration least = Collections.min(times).minus(jitter);
        return least.isNegative() ? Duration.ZERO : least;
    }

    public boolean none() {
        return longest().isZero();
    }

    /** Returns whether every sample takes the same number of ticks. */
    public boolean fixed(Duration period) {
        return ticks(shortest().toNanos(), period.toNanos()) == ticks(longest().toNanos(), period.toNanos());
    }

    /** Returns the delay in nanoseconds of each draw's number, on the streams of a run. Any thread may call the result. */
    public LongUnaryOperator draws(long seed, long run) {
        if (times.size() == 1 && jitter.isZero()) {
            long fixedNs = times.get(0).toNanos();
            return draw -> fixedNs;
        }
        long[] timesNs = times.stream().mapToLong(Duration::toNanos).toArray();
        long jitterNs = jitter.toNanos();
        long choiceKey = Draws.key(seed, run, Draws.Purpose.DELAY);
        long jitterKey = Draws.key(seed, run, Draws.Purpose.JITTER);
        return draw -> Math.max(
                0,
                timesNs[(int) Draws.below(timesNs.length, choiceKey, draw)]
                        + Draws.below(2 * jitterNs + 1, jitterKey, draw)
                        - jitterNs);
    }
}
