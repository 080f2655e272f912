package dev.holdoff.fitting;

import dev.holdoff.fitting.log.PacketLog;
import dev.holdoff.loop.radio.Delay;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The round trips of a log, in seconds. docs/results.md describes each field.
 *
 * @param percentiles from the 0th to the 100th, by nearest rank
 * @param late the replies that took longer than the deadline
 * @param delay equally likely times that stand for the other replies, or none without a deadline
 */
public record RoundTrips(
        int replies,
        double least,
        double median,
        double mean,
        double largest,
        List<Double> percentiles,
        @Nullable Double deadline,
        int late,
        List<Double> delay) {
    private static final int MOST_TIMES = 100;

    /** Returns null if the log has no round trips. */
    public static @Nullable RoundTrips of(PacketLog log) {
        Duration deadline = log.options().times().deadline();
        long[] sortedNs = log.roundTripsNs();
        int replies = sortedNs.length;
        if (replies == 0) {
            return null;
        }
        long[] inTimeNs = deadline == null
                ? sortedNs
                : Arrays.stream(sortedNs).filter(ns -> ns <= deadline.toNanos()).toArray();
        List<Double> percentiles = IntStream.rangeClosed(0, 100)
                .mapToObj(percent -> seconds(sortedNs[Math.max(0, (int) (((long) percent * replies + 99) / 100) - 1)]))
                .toList();
        return new RoundTrips(
                replies,
                percentiles.get(0),
                percentiles.get(50),
                Arrays.stream(sortedNs).asDoubleStream().average().orElseThrow() / 1e9,
                percentiles.get(100),
                percentiles,
                deadline == null ? null : Double.valueOf(seconds(deadline.toNanos())),
                replies - inTimeNs.length,
                deadline == null ? List.of() : quantiles(inTimeNs));
    }

    /** Returns the channel's delay. */
    public Delay toDelay() {
        return delay.isEmpty()
                ? Delay.NONE
                : new Delay(
                        delay.stream()
                                .map(time -> Duration.ofNanos(Math.round(1e9 * time)))
                                .toList(),
                        Duration.ZERO);
    }

    /** Takes the middle of each of equally large parts, but the two ends themselves, since limits rest on them. */
    private static List<Double> quantiles(long[] sortedNs) {
        int last = sortedNs.length - 1;
        int parts = sortedNs[0] == sortedNs[last] ? 1 : Math.min(MOST_TIMES, sortedNs.length);
        return IntStream.range(0, parts)
                .map(part -> part == 0
                        ? 0
                        : part == parts - 1 ? last : (int) ((2L * part + 1) * sortedNs.length / (2L * parts)))
                .mapToObj(rank -> seconds(sortedNs[rank]))
                .toList();
    }

    private static double seconds(long nanoseconds) {
        return (double) nanoseconds / 1e9;
    }
}
