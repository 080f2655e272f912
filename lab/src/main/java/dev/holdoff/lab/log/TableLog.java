package dev.holdoff.lab.log;

import dev.holdoff.results.BadInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** CSV as spreadsheets save it, our own trace.csv and channel.csv included. */
final class TableLog {
    private static final Set<String> YES =
            Set.of("1", "true", "yes", "y", "t", "wahr", "vrai", "verdadero", "1.0", "1,0", "1.00", "1,00");
    private static final Set<String> NO =
            Set.of("0", "false", "no", "n", "f", "falsch", "faux", "falso", "0.0", "0,0", "0.00", "0,00");
    private static final Pattern WHOLE = Pattern.compile("\\+?(\\d{1,18})(?:[.,]00?)?");
    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}(?:[.,'’\\h]\\d{3}){1,5}");

    private final TableLayout layout;
    private final PacketLog log = new PacketLog("csv");
    private Sequence sequence = new Sequence(log);
    private boolean afterHeader;
    private long lastNumber;
    private long line;
    private long rows;

    private TableLog(TableLayout layout) {
        this.layout = layout;
    }

    static PacketLog read(BufferedReader text, TableLayout layout) throws IOException {
        if (layout.countsTicks() && !layout.flagged()) {
            throw new BadInputException(
                    "it says on which ticks a packet was sent, but not what became of it; add a column received or lost");
        }
        for (int skipped = 0; skipped < layout.headerLines(); skipped++) {
            text.readLine();
        }
        TableLog table = new TableLog(layout);
        try (CSVParser parser = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(layout.delimiter())
                .setCommentMarker('#')
                .setIgnoreSurroundingSpaces(true)
                .get()
                .parse(text)) {
            for (CSVRecord row : parser) {
                table.line = layout.headerLines() + parser.getCurrentLineNumber();
                table.take(
                        layout.delimiter() == ' '
                                ? row.stream().filter(cell -> !cell.isEmpty()).toList()
                                : row.toList());
            }
        } catch (UncheckedIOException e) {
            throw e.getCause() instanceof CSVException
                    ? new BadInputException("a quote after line " + table.line + " is misplaced or not closed")
                    : e;
        }
        return table.finish();
    }

    private void take(List<String> row) {
        if (row.stream().allMatch(String::isBlank)) {
            return;
        } else if (isHeader(row)) {
            afterHeader = true;
            return;
        }
        long number = layout.number() < 0 ? rows : number(cell(row, layout.number()));
        if (afterHeader && number <= lastNumber) {
            finishSequence();
        }
        afterHeader = false;
        lastNumber = number;
        rows++;
        // Tick 0 of a loop is delivered whatever the channel does.
        if (number > 0
                || !layout.countsTicks()
                || !(layout.names().contains("lookahead") || layout.names().contains("state"))) {
            sequence.add(number, fate(row));
        }
    }

    /** Logs that were joined repeat it, and may begin their count again. */
    private boolean isHeader(List<String> row) {
        String first = row.get(0);
        return !first.isEmpty()
                && !Character.isDigit(first.charAt(0))
                && row.stream().map(TableLayout::plain).toList().equals(layout.names());
    }

    private byte fate(List<String> row) {
        if (layout.sent() >= 0 && !flag(row, layout.sent())) {
            return PacketLog.SILENT;
        }
        boolean delivered =
                layout.received() >= 0 ? flag(row, layout.received()) : layout.lost() < 0 || !flag(row, layout.lost());
        return delivered ? PacketLog.DELIVERED : PacketLog.LOST;
    }

    private boolean flag(List<String> row, int column) {
        String cell = cell(row, column);
        if (!YES.contains(cell) && !NO.contains(cell)) {
            throw bad(layout.names().get(column) + " must be 1 or 0, TRUE or FALSE", cell);
        }
        return YES.contains(cell);
    }

    private long number(String cell) {
        Matcher whole = WHOLE.matcher(cell);
        if (whole.matches()) {
            return Long.parseLong(whole.group(1));
        }
        // In a first row, 1.000 could as well be one.
        if (GROUPED.matcher(cell).matches() && (rows > 0 || !cell.endsWith("000"))) {
            return Long.parseLong(cell.replaceAll("\\D", ""));
        }
        throw bad("a sequence number must be a plain whole number", cell);
    }

    private static String cell(List<String> row, int column) {
        return column < row.size()
                ? row.get(column).replace('\u00A0', ' ').strip().toLowerCase(Locale.ROOT)
                : "";
    }

    private BadInputException bad(String rule, String cell) {
        return new BadInputException("line " + line + ": " + rule + ", but is '"
                + cell.substring(0, Math.min(40, cell.length())).replaceAll("\\p{C}", "?") + "'");
    }

    private void finishSequence() {
        int missing = sequence.finish(layout.countsTicks() ? PacketLog.SILENT : PacketLog.LOST, 0);
        sequence.checkRepeats();
        if (layout.flagged() && missing > 0 && !layout.countsTicks()) {
            log.warn(missing + " sequence numbers have no row, and count as lost");
        }
        sequence = new Sequence(log);
    }

    private PacketLog finish() {
        finishSequence();
        if (!layout.flagged()) {
            log.warn(
                    "there is no received or lost column, so each row counts as an arrival; losses before the first and after the last cannot be seen");
        }
        if (layout.names().contains("inputlate")) {
            log.warn(
                    "in the trace of a real-time run, a sample that was only late counts as lost; its channel.csv has the channel's drops alone");
        }
        return log;
    }

    static boolean isFlag(String cell) {
        String word = cell.replace("\"", "").strip().toLowerCase(Locale.ROOT);
        return YES.contains(word) || NO.contains(word);
    }
}
