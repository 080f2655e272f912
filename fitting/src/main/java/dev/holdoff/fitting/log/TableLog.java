package dev.holdoff.fitting.log;

import dev.holdoff.results.BadInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table with a row for each packet, as spreadsheets and programs save it, our own trace.csv and channel.csv included. */
final class TableLog {
    private final PacketLog log;
    private final TableLayout layout;
    private final LogOptions options;
    private final TableRows rows;
    private final List<Column> others;
    private final @Nullable Column sent;
    private final @Nullable Column collided;
    private final long step;

    /** Whether rows are ticks rather than packets, so that a missing one is silence. */
    private final boolean ticks;

    TableLog(BufferedReader text, TableLayout layout, LogOptions options) throws IOException {
        this.layout = layout;
        this.options = options;
        log = new PacketLog("csv", options);
        rows = new TableRows(layout, options);
        others = new ArrayList<>(rows.read(text));
        step = Objects.requireNonNullElse(options.counting().step(), 1L);
        // A column of that name may also hold a time.
        sent = setAside(Heading.SENT, value -> Cells.isFlag(value) || value.equals(Cells.EMPTY));
        collided = sent == null ? null : setAside(Heading.COLLIDED, Cells::isFlag);
        ticks = sent != null
                && rows.sequence >= 0
                && Heading.TICK.fits(layout.names().get(rows.sequence));
    }

    /** Takes the first column with this heading and only such values out of the others. */
    private @Nullable Column setAside(Heading heading, Predicate<String> values) {
        Column found = others.stream()
                .filter(column -> column.is(heading) && column.all(values))
                .findFirst()
                .orElse(null);
        others.remove(found);
        return found;
    }

    PacketLog interpret() {
        if (rows.sequence >= 0 && !options.counting().mergeRepeats()) {
            others.forEach(this::refuseSeveralSenders);
        }
        Outcome outcome = outcome();
        describe(outcome);
        describeTimes();
        List<Packet> packets = rows.packets;
        int size = packets.size();
        long falls = IntStream.range(1, size).filter(row -> rise(row) < 0).count();
        boolean newestFirst = size > 4 && falls > 0.8 * (size - 1);
        if (newestFirst) {
            log.assume("the newest row comes first");
        }
        // Tick 0 of a loop is delivered whatever the channel does.
        boolean skipZero = ticks && layout.has(Heading.OF_A_TRACE);
        List<Packet> run = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            int row = newestFirst ? size - 1 - i : i;
            if (!newestFirst && row > 0 && rows.afterHeader.get(row) && rise(row) <= 0) {
                log.assume("the count begins again below a repeated header");
                finish(run, outcome != null);
            }
            Packet read = packets.get(row);
            double time = rows.time.lacksUnit ? Double.NaN : read.time();
            double roundTrip = rows.roundTrip.lacksUnit ? Double.NaN : read.roundTrip();
            packets.set(row, new Packet(read.number(), fate(row, outcome), time, roundTrip));
            if (read.number() != 0 || !skipZero) {
                run.add(packets.get(row));
            }
        }
        finish(run, outcome != null);
        return log;
    }

    private byte fate(int row, @Nullable Outcome outcome) {
        if (sent != null && !Cells.YES.contains(sent.value(row))) {
            return PacketLog.SILENT;
        } else if (collided != null && Cells.YES.contains(collided.value(row))) {
            return PacketLog.COLLIDED;
        }
        return outcome != null && outcome.isLost(row) ? PacketLog.LOST : PacketLog.DELIVERED;
    }

    private long rise(int row) {
        return rows.packets.get(row).number() - rows.packets.get(row - 1).number();
    }

    /** Their numbers run more smoothly within the column's groups than across them, or break where its value changes. */
    private void refuseSeveralSenders(Column column) {
        if (column.is(Heading.FLAG) || !column.hasFewValues(100)) {
            return;
        }
        Map<String, Long> last = new HashMap<>();
        int within = 0;
        int across = 0;
        boolean breaks = false;
        for (int row = 1; row < column.size(); row++) {
            last.put(column.value(row - 1), rows.packets.get(row - 1).number());
            across += rise(row) == step ? 1 : 0;
            within += rows.packets.get(row).number() - last.getOrDefault(column.value(row), 0L) == step ? 1 : 0;
            breaks |= !column.value(row).equals(column.value(row - 1)) && (rise(row) <= 0 || rise(row) > 16 * step);
        }
        if (within > 1.1 * across + 2 || (breaks && column.is(Heading.SENDER))) {
            throw new BadInputException("it has several senders, each with a count of its own: the column "
                    + column.quoted() + " holds " + column.shownValues() + ". Choose one, as with --keep "
                    + column.quoted() + "=" + Cells.shown(column.value(0))
                    + "; if their rows are copies of the same packets, say --merge-repeats");
        }
    }

    private @Nullable Outcome outcome() {
        LogOptions.Columns told = options.columns();
        int index = told.outcome() == null ? -1 : layout.index(told.outcome(), "--outcome");
        if (index >= 0 && index == rows.sequence) {
            throw new BadInputException("--outcome names the column that numbers the packets");
        }
        boolean inOrder = rows.sequence < 0 && told.sequence() == null;
        boolean telling = layout.has(Heading.FLAG)
                || others.stream().anyMatch(each -> each.is(Heading.ROUND_TRIP) || each.any(Cells::saysLost));
        Outcome outcome = index >= 0 ? Outcome.of(rows.columns.get(index), options) : null;
        if (told.outcome() == null && (telling || !inOrder)) {
            outcome = Outcome.find(others, options);
            if (outcome == null && sent != null) {
                throw new BadInputException("it says when a packet was sent, but not what became of it; add a column"
                        + " received or lost, or name one with --outcome");
            }
        }
        if (outcome == null && rows.sequence < 0) {
            throw new BadInputException(
                    "no column is known to number the packets or to say what became of them. It has "
                            + Cells.shown(layout.names(), 20) + "; choose with --sequence and --outcome");
        }
        for (Column column : others) {
            if (inOrder && column.countsWithGaps()) {
                throw new BadInputException("the column " + column.quoted() + " counts up with gaps. If those are lost"
                        + " packets, say --sequence " + column.quoted()
                        + "; if every packet has a row, --sequence none");
            }
        }
        return outcome;
    }

    private void describe(@Nullable Outcome outcome) {
        if (rows.sequence < 0) {
            log.assume("every packet has one row, in the order of sending (--sequence)");
        } else {
            log.assume(
                    "the column " + name(rows.sequence) + " counts " + (ticks ? "ticks" : "packets") + " in steps of "
                            + step + ", and a number without a row is " + (ticks ? "silent" : "lost")
                            + " (--sequence, --counter-step)");
        }
        options.keep()
                .forEach((name, is) -> log.assume("only the rows where " + name + " is " + is + " count (--keep)"));
        log.assume(outcome == null ? "every row is an arrival (--outcome)" : outcome.description());
        if (outcome == null) {
            log.warn("there is no received or lost column, so each row counts as an arrival; losses before the first"
                    + " and after the last cannot be seen");
        }
        for (Column column : outcome == null ? others : List.of(outcome.column())) {
            boolean zero = column.is(Heading.ROUND_TRIP) && column.any(value -> Cells.quantity(value) == 0);
            if (zero
                    && options.columns().outcome() == null
                    && options.outcomes().lost().isEmpty()) {
                long zeros = IntStream.range(0, column.size())
                        .filter(row -> Cells.quantity(column.value(row)) == 0)
                        .count();
                log.warn("a round trip of 0, as in " + zeros + " of the " + column.size()
                        + " rows, counts as a reply quicker than the clock's unit; if it means lost, the loss is too small:"
                        + " say --outcome " + column.quoted() + " --lost 0");
            }
        }
        if (sent != null && sent.any(Cells.EMPTY::equals)) {
            throw new BadInputException(
                    "line " + sent.firstLine(Cells.EMPTY) + ": sent must be 1 or 0, TRUE or FALSE, but is empty");
        } else if (sent != null) {
            log.assume("a row whose sent is 0 is a silent tick");
        }
        if (collided != null) {
            log.assume(
                    "a row whose collided is 1 moves the link as a packet does, but is neither a loss nor a delivery");
        }
        if (layout.has(Heading.INPUT_LATE)) {
            log.warn("in the trace of a real-time run, a sample that was only late counts as lost; its channel.csv has"
                    + " the channel's drops alone");
        }
    }

    private void describeTimes() {
        if (rows.time.lacksUnit) {
            log.assume("the column " + name(rows.time.index)
                    + " names no unit, as time_s or time_ms would, so the interval is not checked");
        }
        String unit = options.columns().roundTripUnit();
        List<String> found = Heading.roundTrips(layout.names());
        int index = rows.roundTrip.index;
        if (index >= 0 && unit != null && Cells.unit(unit) != rows.roundTrip.unit) {
            throw new BadInputException("the column " + name(index) + " names another unit than --round-trip-unit");
        } else if (rows.roundTrip.lacksUnit) {
            log.roundTripsInDoubt(
                    "the column " + name(index) + " names no unit, as rtt_ms would; give it with --round-trip-unit");
        } else if (index >= 0) {
            log.assume("the column " + name(index) + " holds the round trips (--round-trip)");
        } else if (found.size() > 1 && options.columns().roundTrip() == null) {
            log.roundTripsInDoubt("the columns " + Cells.shown(found.get(0)) + " and " + Cells.shown(found.get(1))
                    + " could both hold the round trips; choose one with --round-trip");
        }
    }

    private String name(int column) {
        return Cells.shown(rows.columns.get(column).name());
    }

    private void finish(List<Packet> packets, boolean flagged) {
        Run run = new Run(packets, options.counting(), ticks, log);
        packets.clear();
        long missing = run.count(Packet.UNLISTED.fate());
        if (flagged && missing > 0 && !ticks) {
            log.warn(missing + " sequence numbers have no row, and count as lost");
        }
        boolean endsInLoss = run.trailing(PacketLog.LOST) > 0 && run.trailing(PacketLog.SILENT) == 0;
        if (endsInLoss && !ticks && options.counting().inFlight() == null) {
            log.assume("the losses at the end are real, and no packets still in flight (--in-flight)");
        }
        int inFlight = run.inFlight(PacketLog.LOST, unanswered -> 0);
        run.append(inFlight, ticks ? PacketLog.SILENT : PacketLog.LOST);
    }
}
