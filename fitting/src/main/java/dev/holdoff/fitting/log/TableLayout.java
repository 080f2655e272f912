package dev.holdoff.fitting.log;

import dev.holdoff.results.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a table begins, and how its cells are parted.
 *
 * @param headerLines the lines up to and including the header
 * @param names as written, or the positions from 1 if there is no header
 */
record TableLayout(char delimiter, int headerLines, List<String> names) {
    private static final Pattern NUMERIC = Pattern.compile("[\" ]*-?\\d[\\d.:]*(?:e[-+]\\d+)?(?:[\",; ]|$)");
    private static final Pattern BARE_NUMBER =
            Pattern.compile("\"?(?:-?\\d+(?:\\.0+|\\.\\d+e\\+\\d+)?|0x\\p{XDigit}+)\"?[,;]*");
    private static final List<Character> DELIMITERS = List.of(' ', '|', '\t', ';', ',');
    private static final int MAX_TITLE_LINES = 100;

    /** Finds the header among the first lines by a name in it, or else by the shape of the rows below it. */
    static Optional<TableLayout> find(List<String> lines, LogOptions options) {
        List<TableLayout> headers = new ArrayList<>();
        for (int line = 0; line < Math.min(MAX_TITLE_LINES, lines.size()); line++) {
            for (char delimiter : DELIMITERS) {
                headers.add(new TableLayout(delimiter, line + 1, cells(delimiter, lines.get(line))));
            }
        }
        headers.removeIf(layout ->
                layout.names.stream().anyMatch(name -> NUMERIC.matcher(name).lookingAt()));
        // Of two candidates the one that names more wins, and then the later: a title may hold one such word.
        // A row can hold ok or lost as a header does, but not the name of a sequence.
        return headers.stream()
                .filter(layout -> layout.known(options) > 0 && layout.fitsRowsOf(lines))
                .reduce((best, next) -> next.known(options) >= best.known(options)
                                && !next.names.equals(best.names)
                                && (next.has(Heading.SEQUENCE) || !best.has(Heading.SEQUENCE))
                        ? next
                        : best)
                .or(() -> bareNumbers(lines))
                .or(() -> headers.stream()
                        .filter(layout ->
                                layout.names.stream().anyMatch(name -> !name.isEmpty()) && layout.isRegular(lines))
                        .max(Comparator.comparingInt(layout -> layout.names.size())))
                .or(() -> headerless(lines));
    }

    /** Returns a header's cell as a name: without quotes, or the # that NumPy puts before it. */
    static String name(String cell) {
        return cell.replace('\u00A0', ' ').replace("\"", "").strip().replaceFirst("^# *", "");
    }

    /** Returns whether a text holds nothing but the spaces, rules and delimiters that frame a table. */
    static boolean isFiller(String text) {
        return text.chars().allMatch(letter -> " \t\u00A0-=+|`,;:\"".indexOf(letter) >= 0);
    }

    /** Logs that were joined repeat the header, and may begin their count again. */
    boolean isHeader(List<String> row) {
        return (row.get(0).isEmpty() || !Character.isDigit(row.get(0).charAt(0)))
                && row.size() == names.size()
                && IntStream.range(0, row.size()).allMatch(i -> name(row.get(i)).equalsIgnoreCase(names.get(i)));
    }

    /** Returns the column that an option names, or −1 for none. */
    int index(String name, String option) {
        int index = first(name(name)::equalsIgnoreCase);
        if (index >= 0 || name.equals("none")) {
            return index;
        } else if (name.matches("[1-9]\\d{0,5}") && Integer.parseInt(name) <= names.size()) {
            return Integer.parseInt(name) - 1;
        }
        throw new BadInputException(
                option + " names the column " + Cells.shown(name) + ", but it has only " + Cells.shown(names, 20));
    }

    int onlySequence() {
        List<String> found = names.stream().filter(Heading.SEQUENCE::fits).toList();
        List<String> plainest = found.stream()
                .filter(name -> Heading.plain(name).startsWith("seq"))
                .toList();
        if (found.size() > 1 && plainest.size() != 1) {
            throw new BadInputException("several columns could number the packets (" + Cells.shown(found, 5)
                    + "); choose one with --sequence");
        }
        return first(found.size() == 1 ? found::contains : plainest::contains);
    }

    int first(Predicate<String> name) {
        return names.stream().filter(name).findFirst().map(names::indexOf).orElse(-1);
    }

    boolean has(Heading heading) {
        return first(heading::fits) >= 0;
    }

    private long known(LogOptions options) {
        return names.stream()
                .filter(TableLayout::isOneName)
                .filter(name -> Heading.SEQUENCE.fits(name)
                        || Heading.FLAG.fits(name)
                        || name.equalsIgnoreCase(options.columns().sequence())
                        || name.equalsIgnoreCase(options.columns().outcome()))
                .count();
    }

    /** A sentence above the table can hold a column's name too, but its words are no header of the rows below. */
    private boolean fitsRowsOf(List<String> lines) {
        return rows(lines)
                .limit(1)
                .allMatch(row -> delimiter == ' '
                        ? row.strip().matches(".*\\d.*") && cells(' ', row).size() == names.size()
                        : names.size() > 1 || isOneName(names.get(0)));
    }

    private static boolean isOneName(String text) {
        return text.chars().noneMatch(letter -> letter != ' ' && DELIMITERS.contains((char) letter));
    }

    private boolean isRegular(List<String> lines) {
        List<List<String>> rows =
                rows(lines).limit(5).map(row -> cells(delimiter, row)).toList();
        Predicate<String> numeric = cell -> NUMERIC.matcher(cell).matches() || !Double.isNaN(Cells.clock(cell));
        return rows.size() > 1
                && rows.stream()
                        .allMatch(row ->
                                row.size() == names.size() && row.stream().anyMatch(numeric));
    }

    private Stream<String> rows(List<String> lines) {
        return lines.stream().skip(headerLines).filter(line -> !isFiller(line) && !line.startsWith("#"));
    }

    private static List<String> cells(char delimiter, String line) {
        String unquoted = Pattern.quote(String.valueOf(delimiter)) + "(?=(?:[^\"]*+\"[^\"]*+\")*+[^\"]*+$)";
        String[] cells =
                delimiter == ' ' ? line.replaceFirst("^#", "").strip().split(" +", -1) : line.split(unquoted, -1);
        return Arrays.stream(cells).map(TableLayout::name).toList();
    }

    private static Optional<TableLayout> bareNumbers(List<String> lines) {
        TableLayout bare =
                new TableLayout(lines.stream().anyMatch(line -> line.contains(";")) ? ';' : ',', 0, List.of("seq"));
        List<String> rows = bare.rows(lines).limit(5).map(String::strip).toList();
        return !rows.isEmpty() && rows.stream().allMatch(BARE_NUMBER.asMatchPredicate())
                ? Optional.of(bare)
                : Optional.empty();
    }

    private static Optional<TableLayout> headerless(List<String> lines) {
        String first = lines.stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .findFirst()
                .orElse("");
        return DELIMITERS.stream()
                .map(delimiter -> new TableLayout(
                        delimiter,
                        0,
                        IntStream.rangeClosed(1, cells(delimiter, first).size())
                                .mapToObj(Integer::toString)
                                .toList()))
                .filter(layout -> layout.isRegular(lines))
                .max(Comparator.comparingInt(layout -> layout.names.size()));
    }
}
