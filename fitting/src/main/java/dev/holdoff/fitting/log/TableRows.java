package dev.holdoff.fitting.log;

import dev.holdoff.results.BadInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads the rows of a table that are to be kept, column by column. A column that it lacks has the index −1. */
final class TableRows {
    private static final long MAX_CELLS = 400_000_000;

    final int sequence;
    final TimeColumn time;
    final TimeColumn roundTrip;
    final List<Column> columns = new ArrayList<>();

    /** The rows, each as yet delivered. */
    final List<Packet> packets = new ArrayList<>();

    /** The rows that stand below a repeated header. */
    final BitSet afterHeader = new BitSet();

    private final TableLayout layout;
    private final List<String> names;
    private final Map<Integer, String> keep = new HashMap<>();
    private final int[] watched;
    private long line;

    TableRows(TableLayout layout, LogOptions options) {
        this.layout = layout;
        names = layout.names();
        LogOptions.Columns told = options.columns();
        sequence = told.sequence() == null ? layout.onlySequence() : layout.index(told.sequence(), "--sequence");
        time = new TimeColumn(layout.first(Heading.TIME::fits), names);
        List<String> found = Heading.roundTrips(names);
        int only = found.size() == 1 ? names.indexOf(found.get(0)) : -1;
        roundTrip =
                new TimeColumn(told.roundTrip() == null ? only : layout.index(told.roundTrip(), "--round-trip"), names);
        if (told.roundTripUnit() != null && Double.isNaN(roundTrip.unit)) {
            roundTrip.takeUnit(told.roundTripUnit());
        }
        options.keep().forEach((name, value) -> keep.put(layout.index(name, "--keep"), Cells.normal(value)));
        if (keep.containsKey(-1)) {
            throw new BadInputException("--keep needs a column");
        }
        for (String name : names) {
            columns.add(new Column(name.isEmpty() ? Integer.toString(columns.size() + 1) : name, options.outcomes()));
        }
        // A trace has many columns of measurements, none of which says more than its flags.
        boolean trace = layout.has(Heading.TICK)
                && layout.has(Heading.SENT)
                && told.outcome() == null
                && layout.has(Heading.FLAG);
        watched = IntStream.range(0, names.size())
                .filter(i -> i != sequence)
                .filter(i -> !trace
                        || Stream.of(Heading.FLAG, Heading.SENT, Heading.COLLIDED)
                                .anyMatch(columns.get(i)::is))
                .toArray();
    }

    /** Reads the rows, and returns the columns beside the sequence. */
    List<Column> read(BufferedReader text) throws IOException {
        for (int skipped = 0; skipped < layout.headerLines(); skipped++) {
            text.readLine();
        }
        CSVFormat.Builder format = CSVFormat.DEFAULT.builder().setDelimiter(layout.delimiter());
        try (CSVParser parser = format.setCommentMarker('#')
                .setIgnoreSurroundingSpaces(true)
                .get()
                .parse(text)) {
            for (CSVRecord row : parser) {
                line = layout.headerLines() + parser.getCurrentLineNumber();
                take(row.stream()
                        .filter(cell -> layout.delimiter() != ' ' || !cell.isEmpty())
                        .toList());
            }
        } catch (UncheckedIOException e) {
            throw e.getCause() instanceof CSVException
                    ? new BadInputException("a quote after line " + line + " is misplaced or not closed")
                    : e;
        }
        if (packets.isEmpty()) {
            throw new BadInputException(keep.isEmpty() ? "it holds no packets" : "no row has the value of --keep");
        }
        return IntStream.of(watched).mapToObj(columns::get).toList();
    }

    private void take(List<String> row) {
        int size = packets.size();
        if (row.stream().allMatch(TableLayout::isFiller)
                && (sequence >= 0 || row.stream().allMatch(cell -> cell.isBlank() || cell.startsWith("--")))) {
            return;
        } else if (layout.isHeader(row)) {
            afterHeader.set(size);
        } else if ((size == 0 || afterHeader.get(size)) && isUnits(row)) {
            time.takeUnit(cell(row, time.index));
            roundTrip.takeUnit(cell(row, roundTrip.index));
        } else if (keep.entrySet().stream()
                .allMatch(wanted -> cell(row, wanted.getKey()).equals(wanted.getValue()))) {
            add(row, size);
        }
    }

    private void add(List<String> row, int size) {
        if ((long) size * watched.length > MAX_CELLS) {
            throw new BadInputException("it has more than the limit of 400 million cells; remove some columns");
        } else if (row.size() > names.size() && row.stream().skip(names.size()).anyMatch(cell -> !cell.isBlank())) {
            throw new BadInputException("line " + line + " has " + row.size() + " cells, but the table has "
                    + names.size() + " columns; give each a name in the header");
        }
        String counter = cell(row, sequence);
        Long number = sequence < 0 ? Long.valueOf(size) : Cells.whole(counter);
        // In a first row, 1.000 could as well be one.
        if (number == null || (size == 0 && counter.matches("\\d+[.,]000"))) {
            throw new BadInputException("line " + line + ": a sequence number must be a plain whole number, but is '"
                    + Cells.shown(counter) + "'; --sequence chooses another column, and --keep leaves rows out");
        }
        double sent = time.index < 0 ? Double.NaN : time.instant(cell(row, time.index));
        double took = roundTrip.index < 0 ? Double.NaN : roundTrip.duration(cell(row, roundTrip.index));
        Run.collect(packets, new Packet(number, PacketLog.DELIVERED, sent, took));
        for (int column : watched) {
            columns.get(column).add(cell(row, column), line);
        }
    }

    /** Instruments write a row such as -, ms, dBm below the header. */
    private boolean isUnits(List<String> row) {
        List<String> cells = row.stream().map(Cells::normal).toList();
        // Without a sequence, a lone S could as well be a packet's outcome.
        return cells.stream().anyMatch(cell -> Cells.isUnit(cell) && (sequence >= 0 || cell.length() > 1))
                && cells.stream()
                        .allMatch(cell -> Cells.isUnit(cell) || cell.matches("empty|[(\\[]?(?:-*|#|count)[)\\]]?"));
    }

    private static String cell(List<String> row, int column) {
        return column >= 0 && column < row.size() ? Cells.normal(row.get(column)) : Cells.EMPTY;
    }
}
