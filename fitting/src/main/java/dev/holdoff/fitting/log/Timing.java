package dev.holdoff.fitting.log;

import dev.holdoff.results.BadInputException;
import dev.holdoff.results.Numbers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The pace of a run, from its timestamps. A packet stands for a tick only while the sender keeps that pace. */
final class Timing {
    private static final int FEWEST_STAMPS = 5;

    /** The share by which a stretch may be longer than its packets explain. */
    private static final double SLACK = 0.2;

    private final Map<Integer, Integer> unsent = new HashMap<>();
    private double interval = Double.NaN;
    private long paused;
    private int slots;

    Timing(List<Packet> run) {
        int[] stamped = IntStream.range(0, run.size())
                .filter(slot ->
                        run.get(slot).delivered() && !Double.isNaN(run.get(slot).time()))
                .toArray();
        if (stamped.length < FEWEST_STAMPS) {
            return;
        }
        double[] steps = IntStream.range(1, stamped.length)
                .filter(i -> stamped[i] == stamped[i - 1] + 1)
                .mapToDouble(i ->
                        run.get(stamped[i]).time() - run.get(stamped[i - 1]).time())
                .sorted()
                .toArray();
        // A clock that is coarser than the interval gives many steps of 0, and tells nothing of single outages.
        if (steps.length == 0 || steps[steps.length / 4] <= 0) {
            return;
        }
        // A timer's steps are skewed and a clock's are rounded, so their median is off, but not their mean.
        double median = steps[steps.length / 2];
        interval = Arrays.stream(steps)
                .filter(step -> Math.abs(step - median) < 0.51 * median)
                .average()
                .orElse(median);
        slots = run.size();
        double jitter = steps[3 * steps.length / 4] - steps[steps.length / 4];
        for (int i = 1; i < stamped.length; i++) {
            int packets = stamped[i] - stamped[i - 1];
            double excess = run.get(stamped[i]).time() - run.get(stamped[i - 1]).time() - packets * interval;
            if (excess > SLACK * packets * interval + 3 * jitter) {
                int extra = (int) Math.min(PacketLog.MAX_SLOTS, Math.round(excess / interval));
                if (packets > 1 && extra > 0 && run.get(stamped[i] - 1).fate() != PacketLog.SILENT) {
                    unsent.put(stamped[i], extra);
                } else {
                    paused += extra;
                }
            }
        }
    }

    /** Returns the usual time between neighbouring deliveries in seconds, or NaN. */
    double interval() {
        return interval;
    }

    /** Returns how many more packets the outage that ends at this slot would have held at the usual pace. */
    int unsentBefore(int slot) {
        return unsent.isEmpty() ? 0 : unsent.getOrDefault(slot, 0);
    }

    void report(PacketLog log) {
        if (Double.isNaN(interval)) {
            return;
        }
        log.measuredInterval(interval);
        if (log.options().times().byTime()) {
            log.assume("outages count by their duration, which adds "
                    + unsent.values().stream().mapToLong(Integer::longValue).sum()
                    + " lost packets that were never sent (--by-time)");
        }
        if (paused > Math.max(1, 0.01 * slots)) {
            log.warn("the timestamps show pauses worth " + paused
                    + " packets outside the outages, so the packets are not evenly " + shown(interval) + " apart");
        }
    }

    /** Says what the timestamps of all runs mean for the log's loss. */
    static void conclude(PacketLog log) {
        Double byTime = log.lossRateByTime();
        double byPackets = (double) log.count(PacketLog.LOST) / log.packets();
        if (log.options().times().byTime()
                && log.assumptions().stream().noneMatch(text -> text.endsWith("(--by-time)"))) {
            throw new BadInputException(
                    "--by-time needs timestamps that are finer than the interval, as ping -D writes");
        } else if (byTime != null && byTime > 1.02 * byPackets) {
            log.warn(
                    "outages lasted longer than their packets explain, as when the sender slows down or the counter turns unseen: "
                            + Numbers.percent(byPackets) + " of the packets were lost, but " + Numbers.percent(byTime)
                            + " of the time; --by-time fits the latter");
        }
    }

    static String shown(double seconds) {
        return Numbers.brief(1000 * seconds) + " ms";
    }
}
