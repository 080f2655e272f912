package dev.holdoff.fitting.log;

import dev.holdoff.results.BadInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One run of a ping that numbers its packets, held against its summary. */
final class PingRun {
    static final int UNKNOWN = -1;

    /** While it has no answer, Linux's ping sends no faster than this, in seconds. */
    private static final double SLOWED_INTERVAL = 0.010;

    private static final int WRAP = 1 << 16;

    private final PacketLog log;
    private final List<Packet> rows = new ArrayList<>();
    private final Set<String> hosts = new TreeSet<>();
    private final int first;
    private long lowest = Long.MAX_VALUE;
    private boolean fromZero;

    /** Whether ping called a reply a duplicate, so that several hosts may answer, as to a broadcast. */
    boolean duplicated;

    boolean interrupted;

    /** Whether the program waited for the last replies, so that none was still in flight. */
    boolean waited;

    /** Begins a run whose header, if it has one, tells the first number. */
    PingRun(PacketLog log, int first) {
        this.log = log;
        this.first = first;
    }

    void add(Packet packet, @Nullable String host, boolean countsFromZero) {
        if (!keeps(host)) {
            return;
        }
        // The packet with the lowest number may be late, but not so late that the counter has wrapped.
        if (rows.isEmpty() || (rows.size() < 100 && lowest - packet.number() < WRAP / 2)) {
            lowest = Math.min(lowest, packet.number());
            fromZero |= lowest == 0 || countsFromZero;
        }
        if (host != null && hosts.size() < 10) {
            hosts.add(host);
        }
        Run.collect(rows, packet);
    }

    boolean isEmpty() {
        return rows.isEmpty();
    }

    /** Returns whether the lines about a host count, as do those that name none. */
    boolean keeps(@Nullable String host) {
        return host == null || host.equals(log.options().keep().getOrDefault("host", host));
    }

    static void requireOneHost(Set<String> hosts) {
        if (hosts.size() > 1) {
            throw new BadInputException("it has replies from several hosts (" + Cells.shown(List.copyOf(hosts), 5)
                    + "); choose one, as with --keep host=" + Cells.shown(Collections.min(hosts)));
        }
    }

    /** Appends this run to the log, and returns the next. */
    PingRun finish(@Nullable PingTotals summary, int nextFirst) {
        PingTotals totals = log.options().counting().ignoreSummary() ? null : summary;
        if (!rows.isEmpty() || (totals != null && totals.received() == 0)) {
            requireOneHost(duplicated ? Set.of() : hosts);
            append(totals);
        } else if (totals != null && log.options().keep().isEmpty()) {
            throw new BadInputException("it has totals but no line for each packet, so bursts cannot be recovered;"
                    + " run ping and irtt without -q and -f, or fping with -C");
        }
        return new PingRun(log, nextFirst);
    }

    private void append(@Nullable PingTotals totals) {
        LogOptions.Counting counting = log.options().counting();
        boolean narrow = rows.stream().allMatch(row -> row.number() < WRAP);
        Run run = new Run(rows, narrow ? counting.orBits(16) : counting, true, log);
        addUnlistedEnds(run, totals);

        double interval = run.interval();
        if (Double.isNaN(interval) && totals != null && totals.sent() > 1 && totals.seconds() > 0) {
            interval = totals.seconds() / (totals.sent() - 1);
            log.measuredInterval(interval);
            boolean lossy = totals.received() < totals.sent() - inFlight(run, interval);
            if (interval < 1.2 * SLOWED_INTERVAL && lossy && log.format().equals("ping")) {
                log.warn("packets were " + Pace.shown(interval)
                        + " apart on average, but in an outage Linux's ping slows to one in 10 ms"
                        + " or more, so the loss and the bursts may be too small; log with ping -D, and fit --by-time");
            }
        }
        run.append(inFlight(run, interval), PacketLog.LOST);
    }

    /** The first and the last packets may be lost without a line. */
    private void addUnlistedEnds(Run run, @Nullable PingTotals totals) {
        long replies = run.count(PacketLog.DELIVERED);
        int size = run.slots().size();
        long before = rows.isEmpty() ? 0 : Math.max(0, lowest - (fromZero || first == 0 ? 0 : 1));
        if (totals == null) {
            run.pad(first == UNKNOWN ? 0 : before, 0);
            log.assume("with no summary to check against, nothing was lost after the last line"
                    + (first == UNKNOWN ? " or before the first" : ""));
        } else if (first == UNKNOWN
                && !waited
                && replies < totals.received()
                && before >= totals.received() - replies) {
            log.warn(
                    "ping's first lines are missing, so losses before the first reply and after the last are not counted");
        } else if ((replies != totals.received() && log.options().keep().isEmpty()) || size > totals.sent()) {
            throw new BadInputException(
                    "ping's summary has " + totals.received() + " replies to " + totals.sent()
                            + " packets, but its lines show " + replies + " to " + size
                            + ". Lines are missing or belong to another run; --ignore-summary counts each missing line as a loss");
        } else {
            before = Math.min(before, totals.sent() - size);
            run.pad(before, totals.sent() - size - before);
            log.assume("ping's summary is right: its replies match the lines, and it tells how many packets were sent");
        }
    }

    private int inFlight(Run run, double interval) {
        return run.inFlight(Packet.UNANSWERED, unanswered -> waited ? 0 : sentTooLate(run, unanswered, interval));
    }

    /** Returns how many of the last packets were sent less than a round trip before ping stopped. */
    private int sentTooLate(Run run, int unanswered, double interval) {
        double[] recent = run.lastRoundTrips();
        // One very late reply says little about the packets after it.
        double roundTrip = recent.length == 0 ? 0 : Math.min(recent[recent.length - 1], 2 * recent[recent.length / 2]);
        // ^C does not reach a redirected log. But a link that lost nothing else has hardly failed just at the end.
        boolean stopped = interrupted
                || run.count(PacketLog.DELIVERED) + unanswered == run.slots().size();
        double packets = roundTrip / interval;
        if (Double.isNaN(interval)) {
            // Without an interval, those that would be in flight at a quick pace are in doubt, and left out.
            packets = unanswered <= roundTrip / SLOWED_INTERVAL + (roundTrip >= SLOWED_INTERVAL ? 1 : 0) && stopped
                    ? unanswered
                    : roundTrip;
        }
        int count = packets < (stopped ? 0.05 : 0.5) ? 0 : (int) Math.min(unanswered, Math.ceil(packets - 1e-9));
        // The reply that was due at the very moment of stopping may be missing too.
        return count > 0 && stopped && unanswered == count + 1 && packets > 1 ? unanswered : count;
    }
}
