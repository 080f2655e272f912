package dev.holdoff.fitting.log;

import dev.holdoff.results.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The pace of a run, from its timestamps. A packet stands for a tick only while the sender keeps that pace.
 *
 * @param interval the usual time between neighbouring deliveries in seconds, or NaN
 * @param jitter the range of the middle half of those times
 */
record Pace(double interval, double jitter) {
    private static final int FEWEST_STAMPS = 5;

    /** The share by which a stretch may be longer than its packets explain. */
    private static final double SLACK = 0.2;

    static Pace of(List<Packet> slots) {
        double[] steps = IntStream.range(1, slots.size())
                .filter(slot -> slots.get(slot).stamped() && slots.get(slot - 1).stamped())
                .mapToDouble(
                        slot -> slots.get(slot).time() - slots.get(slot - 1).time())
                .sorted()
                .toArray();
        long stamps = slots.stream().filter(Packet::stamped).count();
        // A clock that is coarser than the interval gives many steps of 0, and tells nothing of single outages.
        if (stamps < FEWEST_STAMPS || steps.length == 0 || steps[steps.length / 4] <= 0) {
            return new Pace(Double.NaN, Double.NaN);
        }
        // A timer's steps are skewed and a clock's are rounded, so their median is off, but not their mean.
        double median = steps[steps.length / 2];
        double interval = Arrays.stream(steps)
                .filter(step -> Math.abs(step - median) < 0.51 * median)
                .average()
                .orElse(median);
        return new Pace(interval, steps[3 * steps.length / 4] - steps[steps.length / 4]);
    }

    /** Returns how many more packets a stretch of time would have held at this pace. */
    int missingIn(double seconds, int packets) {
        double excess = seconds - packets * interval;
        boolean slow = excess > SLACK * packets * interval + 3 * jitter;
        return slow ? (int) Math.min(PacketLog.MAX_SLOTS, Math.round(excess / interval)) : 0;
    }

    static String shown(double seconds) {
        return Numbers.brief(1000 * seconds) + " ms";
    }
}
