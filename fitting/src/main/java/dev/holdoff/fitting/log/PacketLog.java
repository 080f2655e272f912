package dev.holdoff.fitting.log;

import dev.holdoff.results.BadInputException;
import dev.holdoff.results.Numbers;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** What became of each slot of a log, in the order of sending. */
public final class PacketLog {
    public static final byte DELIVERED = 0;
    public static final byte LOST = 1;
    public static final byte SILENT = 2;
    /** A packet that met another on a shared medium. It moved the link as any packet does, and tells nothing of its state. */
    public static final byte COLLIDED = 3;

    public static final int MAX_SLOTS = 10_000_000;

    private final String format;
    private final LogOptions options;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<String> assumptions = new LinkedHashSet<>();
    private @Nullable Double intervalSeconds;
    private int unsentInOutages;
    private final int[] counts = new int[4];
    private byte[] fates = new byte[1024];
    private int size;
    private final LongStream.Builder roundTrips = LongStream.builder();
    private long[] sortedNs = new long[0];
    private int late;
    private String roundTripDoubt = "this log has none. ping and irtt write them, and --round-trip names a column";

    PacketLog(String format, LogOptions options) {
        this.format = format;
        this.options = options;
    }

    /** Returns what the user said of it. */
    public LogOptions options() {
        return options;
    }

    public String format() {
        return format;
    }

    /** Returns the reasons to doubt its counts. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Returns how it was read, with the option that changes each choice. */
    public List<String> assumptions() {
        return List.copyOf(assumptions);
    }

    /** Returns the time from one packet to the next, if the user or the log tells it. */
    public @Nullable Double intervalSeconds() {
        Duration given = options.times().interval();
        return given == null ? intervalSeconds : Double.valueOf(given.toNanos() / 1e9);
    }

    /** Returns the share of the time that was lost, if the sender slowed down in outages and so lost fewer packets. */
    public @Nullable Double lossRateByTime() {
        return unsentInOutages == 0
                ? null
                : ((double) counts[LOST] + unsentInOutages) / (packets() + (double) unsentInOutages);
    }

    public int size() {
        return size;
    }

    public byte fate(int slot) {
        return fates[slot];
    }

    public int count(byte fate) {
        return counts[fate];
    }

    public int packets() {
        return size - counts[SILENT] - counts[COLLIDED];
    }

    public double lossRate() {
        return (double) counts[LOST] / packets();
    }

    /** Returns the length of each run of lost packets. A silent slot does not end one. */
    public int[] bursts() {
        IntStream.Builder lengths = IntStream.builder();
        int length = 0;
        for (int slot = 0; slot <= size; slot++) {
            if (slot < size && fates[slot] != DELIVERED) {
                length += fates[slot] == LOST ? 1 : 0;
            } else if (length > 0) {
                lengths.add(length);
                length = 0;
            }
        }
        return lengths.build().toArray();
    }

    /** Returns the round trips of all replies that have one, in rising order. Those past a deadline are among them. */
    public long[] roundTripsNs() {
        return sortedNs.clone();
    }

    /** Ends the log, and checks that --deadline had round trips to judge, and --by-time timestamps. */
    void close() {
        sortedNs = roundTrips.build().sorted().toArray();
        int replies = counts[DELIVERED] + late;
        int untimed = options.times().deadline() == null ? 0 : replies - sortedNs.length;
        Double byTime = lossRateByTime();
        if (packets() == 0) {
            throw new BadInputException("it holds no packets");
        } else if (options.times().deadline() != null && sortedNs.length == 0) {
            throw new BadInputException("--deadline needs round trips, but " + roundTripDoubt);
        } else if (untimed > 0.01 * replies) {
            throw new BadInputException("--deadline needs round trips, but " + Numbers.count(untimed) + " of the "
                    + Numbers.count(replies) + " replies have none");
        } else if (late > 0 && late == sortedNs.length) {
            throw new BadInputException(
                    "no reply came within --deadline; the quickest took " + Pace.shown((double) sortedNs[0] / 1e9));
        } else if (options.times().byTime() && assumptions.stream().noneMatch(text -> text.endsWith("(--by-time)"))) {
            throw new BadInputException(
                    "--by-time needs timestamps that are finer than the interval, as ping -D writes");
        } else if (untimed > 0) {
            warn(untimed + " replies have no round trip, and count as in time");
        }
        if (byTime != null && byTime > 1.02 * lossRate()) {
            warn(
                    "outages lasted longer than their packets explain, as when the sender slows down or the counter turns unseen: "
                            + Numbers.percent(lossRate()) + " of the packets were lost, but " + Numbers.percent(byTime)
                            + " of the time; --by-time fits the latter");
        }
    }

    void roundTripsInDoubt(String cause) {
        roundTripDoubt = cause;
        assume("round trips are left out, since " + cause);
    }

    /** Adds a slot with its round trip in seconds, or NaN. A reply after the deadline is a loss. */
    void add(byte fate, double roundTrip) {
        boolean timed = fate == DELIVERED && roundTrip >= 0;
        long ns = Math.round(1e9 * roundTrip);
        Duration deadline = options.times().deadline();
        boolean tooLate = timed && deadline != null && ns > deadline.toNanos();
        if (timed) {
            roundTrips.add(ns);
        }
        late += tooLate ? 1 : 0;
        add(tooLate ? LOST : fate);
    }

    void add(byte fate) {
        requireWithinLimit(size + 1L);
        if (size == fates.length) {
            fates = Arrays.copyOf(fates, 2 * size);
        }
        fates[size++] = fate;
        counts[fate]++;
    }

    void warn(String warning) {
        if (warnings.size() < 10) {
            warnings.add(warning);
        }
    }

    void assume(String assumption) {
        if (assumptions.size() < 20) {
            assumptions.add(assumption);
        }
    }

    /** Of several runs, the first gives the log's interval. */
    void measuredInterval(double seconds) {
        if (intervalSeconds == null) {
            intervalSeconds = seconds;
        } else if (Math.abs(seconds / intervalSeconds - 1) > 0.2) {
            warn("its runs have different intervals, " + Pace.shown(intervalSeconds) + " and " + Pace.shown(seconds)
                    + "; fit them apart");
        }
    }

    /** Adds the packets that an outage would have held if the sender had kept its pace. */
    void addUnsent(int packets) {
        requireWithinLimit((long) unsentInOutages + packets);
        unsentInOutages += options.times().byTime() ? 0 : packets;
        for (int i = 0; options.times().byTime() && i < packets; i++) {
            add(LOST);
        }
    }

    static void requireWithinLimit(long slots) {
        if (slots > MAX_SLOTS) {
            throw new BadInputException("it spans more than the limit of " + Numbers.count(MAX_SLOTS)
                    + " packets; fit a part of it, and check its sequence numbers");
        }
    }
}
