package dev.holdoff.lab.log;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a table keeps what. A column that it lacks is −1.
 *
 * @param headerLines the lines up to and including the header
 */
record TableLayout(char delimiter, int headerLines, List<String> names, int number, int received, int lost, int sent) {
    private static final Set<String> NUMBER = Set.of(
            "seq",
            "seqno",
            "seqnr",
            "seqnum",
            "seqnumber",
            "sequence",
            "sequenceno",
            "sequencenumber",
            "icmpseq",
            "sn",
            "fcnt",
            "tick");
    private static final Set<String> RECEIVED =
            Set.of("received", "recv", "rcvd", "rx", "delivered", "arrived", "success", "ok", "isreceived");
    private static final Set<String> LOST = Set.of("lost", "loss", "dropped", "drop", "islost");
    private static final Pattern NUMERIC = Pattern.compile("[\" ]*-?\\d[\\d.:]*(?:[\",; ]|$)");
    private static final int MAX_TITLE_LINES = 100;

    /** Finds the header among the first lines, or else takes a column of bare numbers. */
    static Optional<TableLayout> find(List<String> lines) {
        // Of two candidates the one that names more wins, and then the later: a title may hold one such word.
        Optional<TableLayout> named = IntStream.range(0, Math.min(MAX_TITLE_LINES, lines.size()))
                .boxed()
                .flatMap(
                        line -> " |\t;,".chars().mapToObj(delimiter -> of((char) delimiter, line + 1, lines.get(line))))
                .filter(layout -> layout.known() > 0
                        && layout.fitsRowsOf(lines)
                        && layout.cells(lines.get(layout.headerLines - 1))
                                .noneMatch(cell -> NUMERIC.matcher(cell).lookingAt()))
                .reduce((best, next) -> next.known() >= best.known() && !next.names.equals(best.names) ? next : best)
                .map(layout -> layout.sentIsFlag(lines)
                        ? layout
                        : new TableLayout(
                                layout.delimiter,
                                layout.headerLines,
                                layout.names,
                                layout.number,
                                layout.received,
                                layout.lost,
                                -1));
        return named.or(() -> bareNumbers(lines));
    }

    boolean flagged() {
        return received >= 0 || lost >= 0;
    }

    /** Returns whether rows are ticks rather than packets, so that a missing one is silence. */
    boolean countsTicks() {
        return number >= 0 && names.get(number).equals("tick") && sent >= 0;
    }

    static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("\\(.*\\)|\\[.*]|[^a-z]", "");
    }

    /** A column of that name may also hold a time. */
    private boolean sentIsFlag(List<String> lines) {
        // The last line may be cut short.
        return sent >= 0
                && lines.stream()
                        .limit(Math.max(headerLines + 1, lines.size() - 1))
                        .skip(headerLines)
                        .flatMap(line -> cells(line).skip(sent).limit(1))
                        .allMatch(cell -> cell.isBlank()
                                || TableLog.isFlag(cell)
                                || plain(cell).equals("sent"));
    }

    private Stream<String> cells(String line) {
        return cells(delimiter, line);
    }

    private static Stream<String> cells(char delimiter, String line) {
        return Arrays.stream(
                delimiter == ' '
                        ? line.replaceFirst("^#", "").strip().split(" +", -1)
                        : line.split(Pattern.quote(String.valueOf(delimiter)), -1));
    }

    private long known() {
        return IntStream.of(number, received, lost)
                .filter(column -> column >= 0)
                .count();
    }

    /** A sentence above the table can hold a column's name too, but its words are no header of the rows below. */
    private boolean fitsRowsOf(List<String> lines) {
        return delimiter != ' '
                || lines.stream()
                        .skip(headerLines)
                        .filter(line -> !line.isBlank())
                        .limit(1)
                        .allMatch(row ->
                                row.strip().matches("\\d.*") && row.strip().split(" +", -1).length == names.size());
    }

    private static TableLayout of(char delimiter, int headerLines, String line) {
        List<String> names = cells(delimiter, line).map(TableLayout::plain).toList();
        return new TableLayout(
                delimiter,
                headerLines,
                names,
                column(names, NUMBER),
                column(names, RECEIVED),
                column(names, LOST),
                names.indexOf("sent"));
    }

    private static int column(List<String> names, Set<String> spellings) {
        return IntStream.range(0, names.size())
                .filter(i -> spellings.contains(names.get(i)))
                .findFirst()
                .orElse(-1);
    }

    private static Optional<TableLayout> bareNumbers(List<String> lines) {
        boolean bare = lines.stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .limit(5)
                .allMatch(line -> line.strip().matches("\"?\\d+\"?[,;]*"));
        return bare
                ? Optional.of(new TableLayout(lines.get(0).contains(";") ? ';' : ',', 0, List.of("seq"), 0, -1, -1, -1))
                : Optional.empty();
    }
}
