package dev.holdoff.scenario.arrays;

import dev.holdoff.scenario.text.TextDecoding;
import dev.holdoff.scenario.text.Typography;
import dev.holdoff.scenario.value.ComplexNumbers;
import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Echo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.text.StringTokenizer;
import org.apache.commons.text.matcher.StringMatcherFactory;
import org.jspecify.annotations.Nullable;

/** Reads a matrix from text, as NumPy, MATLAB, pandas, R and spreadsheets write it. Titles and labels are passed over. */
final class CsvFile {
    /** Five times what the largest matrix takes with all its digits. */
    private static final int MAX_BYTES = 8 << 20;

    private static final int MAX_LINES = 1000;

    /** It also takes arithmetic, such as 1/3, which must not be passed over as a title or a label. */
    private static final Pattern NUMBER =
            Pattern.compile("(?i)\\(?[-+]?(?:[.,]?\\d[-+\\d.,_'eij %)/*^]*|\\.?inf(?:inity)?|nan|n/?a|#\\S+)");

    private static final Pattern DECIMAL_COMMA =
            Pattern.compile("[-+]?(?:0,\\d+|\\d+,(?:\\d{1,2}|\\d{4,}))(?:[eE][-+]?\\d+)?");
    private static final Pattern THOUSANDS_POINT = Pattern.compile("[-+]?[1-9]\\d{0,2}\\.\\d{3}");
    private static final Pattern SPACED_DIGITS = Pattern.compile("\\d ++\\d");
    private static final Pattern HALF_A_NUMBER = Pattern.compile("-0|0\\d+(?:[eE][-+]?\\d+)?");

    /** R puts labels in quotes, and numbers never. */
    private static final Pattern QUOTED_LABEL = Pattern.compile("\"[^\",]*+\"[^\"]++");

    private static final Pattern QUOTED_HEADER = Pattern.compile("(?:\"\\d*+\"[,;\t ]*+)++");

    /** A line of the file, counted from 1. */
    private record Row(int line, String text, List<String> cells) {
        boolean hasNumber() {
            return cells.stream().anyMatch(CsvFile::isNumber);
        }

        Row from(int cell) {
            return new Row(line, text, cells.subList(Math.min(cell, cells.size()), cells.size()));
        }
    }

    private CsvFile() {}

    static Table read(Path file) throws IOException {
        if (Files.size(file) > MAX_BYTES) {
            throw new BadValue("this is no MATLAB or NumPy file, and as text it is past the limit of 8 MB");
        }
        String text = TextDecoding.decode(Files.readAllBytes(file)).replace('\u00A0', ' ');
        if (text.indexOf(0) >= 0) {
            throw new BadValue(
                    "this is a binary file of an unknown kind; .mat up to version 7, .npy, .npz and CSV are read");
        }
        Matcher market = MatrixMarketFile.MARK.matcher(text);
        if (market.find()) {
            return MatrixMarketFile.read(market.group(), text);
        }
        List<String> lines =
                text.lines().limit(MAX_LINES + 1).map(CsvFile::plain).toList();
        if (lines.size() > MAX_LINES) {
            throw new BadValue(
                    "it has more than " + MAX_LINES + " lines, and a matrix at most " + Table.MAX_SIDE + " rows");
        }
        char separator = separator(lines);
        List<Row> all = IntStream.range(0, lines.size())
                .mapToObj(i -> new Row(i + 1, lines.get(i).strip(), split(lines.get(i), separator)))
                .filter(row -> !row.cells().isEmpty())
                .toList();
        List<Row> rows = withoutLabels(all);
        int columns = rows.get(0).cells().size();
        Table.checkShape(rows.size(), columns);
        rows.forEach(row -> check(row, rows.get(0)));
        List<String> entries =
                rows.stream().flatMap(row -> row.cells().stream()).toList();
        boolean mayHaveHeader = rows.get(0).equals(all.get(0)) && startsAsPandas(entries, columns);
        if (entries.stream().anyMatch(entry -> DECIMAL_COMMA.matcher(entry).matches())) {
            rows.forEach(CsvFile::refuseThousandsPoints);
            // One sure decimal comma settles those that could mark thousands.
            entries = entries.stream()
                    .map(entry -> entry.matches("[^.,]*,[^.,]*") ? entry.replace(',', '.') : entry)
                    .toList();
        }
        String caution = separator == ',' ? commaCaution(entries, columns) : null;
        caution = caution == null ? indexCaution(column(rows, 0), entries, columns) : caution;
        return new Table(
                rows.size(), columns, entries, caution == null ? labelCaution(all, rows) : caution, mayHaveHeader);
    }

    /** Returns a line without its comment. */
    private static String plain(String line) {
        String plain = Typography.plainCharacters(line);
        return plain.matches("(?is) *+(?:#(?![a-z/]++[0!?]*+(?:[,;\t]|$))|%|//|\"?sep=).*")
                ? ""
                : ComplexNumbers.plain(plain);
    }

    /** A comma parts the entries only if nothing else does, since it may be a decimal one. The last line of numbers tells. */
    private static char separator(List<String> lines) {
        String last = lines.stream()
                .filter(line -> line.chars().anyMatch(Character::isDigit))
                .reduce("", (a, b) -> b)
                .replaceAll("\"[^\"]*+\"", "0")
                .strip();
        for (char separator : new char[] {';', '\t', '|'}) {
            if (last.indexOf(separator) >= 0) {
                return separator;
            }
        }
        boolean commas = lines.stream().anyMatch(line -> line.contains(","));
        return Pattern.compile(commas ? "\\d ++[-+.\\d]" : "[\\w)] ++[-+.\\d(]")
                        .matcher(last)
                        .find()
                ? ' '
                : ',';
    }

    /** Returns the cells of a line, without empty ones at its end. */
    private static List<String> split(String line, char separator) {
        if (line.chars().filter(c -> c == separator && c != ' ').count() > 2 * Table.MAX_SIDE
                || line.length() > 100 * Table.MAX_SIDE) {
            throw new BadValue("a line is too long for a matrix of at most " + Table.MAX_SIDE + " columns");
        }
        List<String> cells = new ArrayList<>(StringTokenizer.getCSVInstance(line)
                .setDelimiterChar(separator)
                .setTrimmerMatcher(StringMatcherFactory.INSTANCE.charMatcher(separator == ' ' ? '\t' : ' '))
                .setIgnoreEmptyTokens(separator == ' ')
                .getTokenList());
        cells.replaceAll(String::strip);
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    private static List<Row> withoutLabels(List<Row> all) {
        List<Row> rows = all.stream().dropWhile(row -> !row.hasNumber()).toList();
        if (rows.isEmpty()) {
            throw new BadValue("there are no numbers in it");
        }
        Row first = rows.get(0);
        // The columns' labels are numbers if the corner before them is empty, or if they alone are quoted.
        boolean numbered = rows.size() > 1
                && (first.cells().get(0).isEmpty()
                        ? !rows.get(1).cells().get(0).isEmpty()
                                && countsUp(first.from(1).cells())
                        : QUOTED_HEADER.matcher(first.text()).matches()
                                && countsUp(first.cells())
                                && !rows.get(1).text().endsWith("\""));
        List<Row> numbers = rows.subList(numbered ? 1 : 0, rows.size());
        List<String> header = all.size() > numbers.size()
                ? all.get(all.size() - numbers.size() - 1).cells()
                : List.of();
        int labels = hasRowLabels(header, numbers) ? 1 : 0;
        return numbers.stream().map(row -> row.from(labels)).toList();
    }

    private static boolean hasRowLabels(List<String> header, List<Row> rows) {
        List<String> first = column(rows, 0);
        int width = rows.get(0).cells().size();
        // Above the rows' labels, pandas and R's write.csv leave the corner empty, and R's write.table leaves it out.
        boolean emptyCorner = header.size() == width && header.get(0).isEmpty();
        boolean noCorner = width > 1 && header.size() == width - 1;
        boolean quoted = width > 1
                && rows.stream()
                        .allMatch(row -> QUOTED_LABEL.matcher(row.text()).matches());
        boolean whole = first.stream().allMatch(cell -> cell.matches("\\d+"));
        boolean fromOne = first.get(0).equals("1") && countsUp(first);
        boolean namedByR = noCorner && whole && header.get(0).equals("V1");
        if (emptyCorner
                || first.stream().noneMatch(CsvFile::isNumber)
                || (quoted && (noCorner || whole))
                || (namedByR && fromOne)) {
            return true;
        } else if (namedByR || (noCorner && fromOne && first.size() > 1)) {
            throw new BadValue("its first column could be the rows' numbers, as R writes them; save it with"
                    + " row.names=FALSE, or put # before the title if they are entries");
        }
        return false;
    }

    private static void check(Row row, Row first) {
        for (String cell : row.cells()) {
            if (!isNumber(cell)) {
                throw new BadValue("line " + row.line() + " has "
                        + (cell.isEmpty() ? "an empty cell" : Echo.quoted(cell)) + " in place of a number");
            }
            // A scenario would take such a cell for two entries.
            if (SPACED_DIGITS.matcher(cell).find()) {
                throw new BadValue("line " + row.line() + " has " + Echo.quoted(cell)
                        + " in one cell; write the number without spaces");
            }
        }
        if (row.cells().size() != first.cells().size()) {
            throw new BadValue("line " + row.line() + " has " + row.cells().size() + " entries and line " + first.line()
                    + " has " + first.cells().size()
                    + ", but all rows must be of one length; save it without labels, and with decimal points");
        }
    }

    /** By default pandas writes the columns' numbers above them, and all its other numbers with a point. */
    private static boolean startsAsPandas(List<String> entries, int columns) {
        List<String> rest = entries.subList(columns, entries.size());
        return entries.get(0).equals("0")
                && countsUp(entries.subList(0, columns))
                && !rest.isEmpty()
                && (columns > 2 || rest.stream().allMatch(entry -> entry.matches(".*[.eE].*")));
    }

    private static void refuseThousandsPoints(Row row) {
        for (String cell : row.cells()) {
            if (THOUSANDS_POINT.matcher(cell).matches()) {
                throw new BadValue("line " + row.line() + " has " + Echo.quoted(cell)
                        + " among decimal commas, so its point could mark thousands; write it without a point");
            }
        }
    }

    /** With header=False pandas still writes the rows' numbers before them, as R's write.table does. */
    private static @Nullable String indexCaution(List<String> first, List<String> entries, int columns) {
        boolean othersHavePoints = IntStream.range(0, entries.size())
                .allMatch(i -> i % columns == 0 || entries.get(i).contains("."));
        return columns > 1
                        && countsUp(first)
                        && first.size() > (othersHavePoints || first.get(0).equals("1") ? 1 : 2)
                ? "its first column is read as entries; if those are the rows' numbers, save it without them, with index=False in pandas or row.names=FALSE in R"
                : null;
    }

    /** Under a header, what is passed over may be entries, and what is read may be labels. */
    private static @Nullable String labelCaution(List<Row> all, List<Row> rows) {
        int above = all.size() - rows.size();
        if (above == 0) {
            return null;
        }
        Row header = all.get(above - 1);
        int columns = rows.get(0).cells().size();
        boolean labelled = all.get(above).cells().size() > columns;
        List<String> first = column(all.subList(above, all.size()), 0);
        if (labelled
                && header.hasNumber()
                && first.stream().anyMatch(cell -> isNumber(cell) && !cell.matches("\\d+"))) {
            return "line " + header.line()
                    + " and the first column are passed over as labels; if they are entries, fill in the empty corner";
        }
        if (labelled || rows.size() == 1 || header.cells().size() < Math.max(2, columns - 1)) {
            return null;
        }
        return IntStream.range(1, columns)
                .filter(i -> countsUp(column(rows, i)))
                .mapToObj(i -> "its column " + (i + 1)
                        + " is read as entries; if those are the rows' numbers, save it without them")
                .findFirst()
                .orElse(null);
    }

    private static List<String> column(List<Row> rows, int index) {
        return rows.stream().map(row -> row.cells().get(index)).toList();
    }

    private static boolean countsUp(List<String> cells) {
        return IntStream.of(0, 1)
                .anyMatch(first -> IntStream.range(0, cells.size())
                        .allMatch(i -> cells.get(i).equals(Integer.toString(first + i))));
    }

    private static @Nullable String commaCaution(List<String> entries, int columns) {
        if (columns % 2 == 1
                || entries.stream().anyMatch(entry -> entry.contains("."))
                || IntStream.range(0, entries.size())
                        .anyMatch(i -> i % 2 == 1 && entries.get(i).startsWith("-"))) {
            return null;
        }
        if (entries.stream().anyMatch(entry -> HALF_A_NUMBER.matcher(entry).matches())) {
            throw new BadValue("its commas look like decimal ones; write points, or part the entries by semicolons");
        }
        // A 2×2 matrix of single digits, such as a double integrator's, is too common to doubt.
        return columns == 2
                        && (entries.size() != 4
                                || entries.get(1).length() > 1
                                || entries.get(3).length() > 1)
                ? "this is read as two columns of whole numbers; if its commas are decimal ones, write points"
                : null;
    }

    private static boolean isNumber(String cell) {
        return NUMBER.matcher(cell).matches();
    }
}
