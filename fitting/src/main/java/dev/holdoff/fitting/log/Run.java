package dev.holdoff.fitting.log;

import dev.holdoff.results.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** One run of a sender, with a slot for each packet in the order of sending. A duplicate counts once. */
final class Run {
    private final PacketLog log;
    private final List<Packet> rows;
    private final List<Packet> slots = new ArrayList<>();
    private final Pace pace;

    /** Orders the rows. They are trusted if a known program counted, so that every step forward is a gap. */
    Run(List<Packet> rows, LogOptions.Counting counting, boolean trusted, PacketLog log) {
        this.log = log;
        this.rows = rows;
        int[] places = rows.isEmpty() ? new int[0] : new Counter(rows, counting, trusted, log).place();
        pad(0, Arrays.stream(places).reduce(-1, Math::max) + 1L);
        int repeats = 0;
        int conflicts = 0;
        for (int row = 0; row < places.length; row++) {
            if (places[row] != Counter.STRAY) {
                Packet before = slots.get(places[row]);
                boolean listed = before.fate() != Packet.UNLISTED.fate();
                boolean same = before.fate() == rows.get(row).fate();
                // A program's notices about one packet are no repeats, but two replies are.
                repeats += (trusted ? same && before.delivered() : listed) ? 1 : 0;
                conflicts += listed && !same && !trusted ? 1 : 0;
                slots.set(places[row], before.merge(rows.get(row)));
            }
        }
        pace = Pace.of(slots);
        // Many repeats are no duplicates but other packets, whose merging would hide losses.
        int size = rows.size();
        String cause = repeats + " of " + size + " rows repeat a sequence number";
        if (!counting.mergeRepeats() && (repeats > Math.max(2, 0.2 * size) || conflicts > Math.max(5, 0.05 * size))) {
            throw new BadInputException(cause + (conflicts > 0 ? ", and " + conflicts + " with another fate" : "")
                    + ". If the log has several senders, choose one with --keep COLUMN=VALUE; if the counter is narrow,"
                    + " say --counter-bits; if they are copies of one packet, --merge-repeats");
        } else if (!counting.mergeRepeats() && repeats > Math.max(1, 0.01 * size)) {
            log.warn(cause + " and count once; if the log has several senders, choose one with --keep");
        } else if (repeats > 0) {
            log.assume(cause + " and count once");
        }
    }

    /** Adds a row to those of a run, within the limit. */
    static void collect(List<Packet> rows, Packet row) {
        PacketLog.requireWithinLimit(rows.size() / 2);
        rows.add(row);
    }

    /** Returns the round trips of the last ten replies, in rising order. */
    double[] lastRoundTrips() {
        return IntStream.range(0, rows.size())
                .mapToObj(back -> rows.get(rows.size() - 1 - back))
                .filter(row -> row.delivered() && row.roundTrip() > 0)
                .limit(10)
                .mapToDouble(Packet::roundTrip)
                .sorted()
                .toArray();
    }

    List<Packet> slots() {
        return slots;
    }

    double interval() {
        return pace.interval();
    }

    long count(byte fate) {
        return slots.stream().filter(slot -> slot.fate() == fate).count();
    }

    /** Adds packets that have no row. */
    void pad(long before, long after) {
        PacketLog.requireWithinLimit(before + slots.size() + after);
        slots.addAll(0, Collections.nCopies((int) before, Packet.UNLISTED));
        slots.addAll(Collections.nCopies((int) after, Packet.UNLISTED));
    }

    /** Returns how many packets at the end have a fate from the given one on. */
    int trailing(byte from) {
        int count = 0;
        while (count < slots.size() && slots.get(slots.size() - 1 - count).fate() >= from) {
            count++;
        }
        return count;
    }

    /** Returns how many of those were still in flight: as many as the user says, or else as estimated from their number. */
    int inFlight(byte from, IntUnaryOperator estimate) {
        Integer told = log.options().counting().inFlight();
        int unanswered = trailing(from);
        return unanswered == 0 ? 0 : Math.min(unanswered, told == null ? estimate.applyAsInt(unanswered) : told);
    }

    /** Appends all but the packets in flight to the log, where one without an answer has the given fate. */
    void append(int inFlight, byte unanswered) {
        if (inFlight > 0) {
            log.assume((inFlight == 1 ? "the last packet was" : "the last " + inFlight + " packets were")
                    + " still in flight when the log ended, and not counted (--in-flight)");
        }
        long unsent = 0;
        long paused = 0;
        int stamped = -1;
        for (int slot = 0; slot < slots.size() - inFlight; slot++) {
            Packet packet = slots.get(slot);
            if (packet.stamped() && stamped >= 0) {
                int missing = pace.missingIn(packet.time() - slots.get(stamped).time(), slot - stamped);
                if (slot > stamped + 1 && slots.get(slot - 1).fate() != PacketLog.SILENT) {
                    log.addUnsent(missing);
                    unsent += missing;
                } else {
                    paused += missing;
                }
            }
            stamped = packet.stamped() ? slot : stamped;
            log.add(packet.fate() >= Packet.UNANSWERED ? unanswered : packet.fate(), packet.roundTrip());
        }
        if (!Double.isNaN(interval())) {
            log.measuredInterval(interval());
            if (log.options().times().byTime()) {
                log.assume("outages count by their duration, which adds " + unsent
                        + " lost packets that were never sent (--by-time)");
            }
        }
        if (paused > Math.max(1, 0.01 * slots.size())) {
            log.warn("the timestamps show pauses worth " + paused
                    + " packets outside the outages, so the packets are not evenly " + Pace.shown(interval())
                    + " apart");
        }
    }
}
