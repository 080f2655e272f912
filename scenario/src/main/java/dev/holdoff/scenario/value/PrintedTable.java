package dev.holdoff.scenario.value;

import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Location;
import dev.holdoff.scenario.yaml.Node;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The tables of MATLAB, Octave and R, which may have a scale factor, labels, and their columns in several blocks. */
final class PrintedTable {
    private static final Pattern SPACE = Pattern.compile("\\s++");
    private static final Pattern ENTRY = Pattern.compile("\\S++");
    private static final Pattern KIND = Pattern.compile("(Diagonal|Permutation) Matrix");
    private static final Pattern SCALE = Pattern.compile("(\\d[\\d.eE+-]{0,30}) *+\\*");
    private static final Pattern COLUMNS = Pattern.compile("Columns? (\\d{1,9})(?: (?:through|and) (\\d{1,9}))?:?");

    /** R's [,1] and [1,], and the x1, u1 and y1 of a state-space model in MATLAB or Octave. */
    private static final Pattern COLUMN_LABEL = Pattern.compile("(?:\\[,|[xu])(\\d{1,9})]?");

    private static final Pattern ROW_LABEL = Pattern.compile("(?:\\[|[xy])(\\d{1,9})(?:,])?");
    private static final Pattern R_INDEX = Pattern.compile("\\[(\\d{1,9})] ");
    private static final int FEWEST_GOOD_DIGITS = 3;

    private PrintedTable() {}

    /** Reads lines that are stripped and not empty. */
    static PrintedMatrix read(Location where, List<String> lines) {
        if (!lines.isEmpty() && R_INDEX.matcher(lines.get(0)).lookingAt()) {
            return new PrintedMatrix(vector(lines));
        }
        BigDecimal scale = null;
        Deque<String> rest = new ArrayDeque<>(lines);
        for (; !rest.isEmpty(); rest.remove()) {
            Matcher factor = SCALE.matcher(rest.element());
            if (scale == null && factor.matches()) {
                scale = number(where, factor.group(1));
            } else if (!KIND.matcher(rest.element()).matches()) {
                break;
            }
        }
        String text = String.join("\n", !rest.isEmpty() && isHeading(rest.element()) ? joinBlocks(rest) : rest);
        return scale == null ? new PrintedMatrix(text) : scaled(where, text, scale);
    }

    static List<String> words(String line) {
        return line.isBlank() ? List.of() : List.of(SPACE.split(line.strip(), -1));
    }

    /** R starts each line of a vector with the number of its first entry. */
    private static String vector(List<String> lines) {
        List<String> entries = new ArrayList<>();
        for (String line : lines) {
            Matcher index = R_INDEX.matcher(line);
            if (!index.lookingAt() || Integer.parseInt(index.group(1)) != entries.size() + 1) {
                throw gap("entry " + (entries.size() + 1), line);
            }
            entries.addAll(words(line.substring(index.end())));
        }
        return String.join(" ", entries);
    }

    private static boolean isHeading(String line) {
        return COLUMNS.matcher(line).matches() || words(line).stream().allMatch(COLUMN_LABEL.asMatchPredicate());
    }

    /** Returns the whole rows of a table whose columns stand in blocks, each under its heading. */
    private static List<StringBuilder> joinBlocks(Deque<String> rest) {
        rest.removeIf(KIND.asMatchPredicate());
        List<StringBuilder> rows = new ArrayList<>();
        for (int column = 1; !rest.isEmpty(); ) {
            boolean labelled = !COLUMNS.matcher(rest.element()).matches();
            int width = width(rest.remove(), column);
            List<String> block = new ArrayList<>();
            while (!rest.isEmpty() && !isHeading(rest.element())) {
                String line = rest.remove();
                List<String> entries = words(line);
                if (labelled) {
                    requireLabel(ROW_LABEL, entries.get(0), "row ", block.size() + 1);
                    entries = entries.subList(1, entries.size());
                }
                if (entries.size() != width) {
                    throw new BadValue(Echo.quoted(line) + " has " + entries.size() + " entries, but its heading names "
                            + width + " columns");
                }
                block.add(String.join(" ", entries));
            }
            if (column == 1) {
                block.forEach(row -> rows.add(new StringBuilder(row)));
            } else if (block.size() == rows.size()) {
                IntStream.range(0, rows.size())
                        .forEach(i -> rows.get(i).append(' ').append(block.get(i)));
            } else {
                throw new BadValue("the block from column " + column + " has " + block.size()
                        + " rows and the first has " + rows.size() + "; paste the whole matrix");
            }
            column += width;
        }
        return rows;
    }

    /** Returns how many columns a heading names. They must begin with the given one. */
    private static int width(String heading, int column) {
        Matcher range = COLUMNS.matcher(heading);
        if (range.matches()) {
            int last = Integer.parseInt(range.group(range.group(2) == null ? 1 : 2));
            if (Integer.parseInt(range.group(1)) != column || last < column) {
                throw gap("column " + column, heading);
            }
            return last - column + 1;
        }
        List<String> labels = words(heading);
        for (int i = 0; i < labels.size(); i++) {
            requireLabel(COLUMN_LABEL, labels.get(i), "column ", column + i);
        }
        return labels.size();
    }

    private static void requireLabel(Pattern form, String label, String kind, int expected) {
        Matcher number = form.matcher(label);
        if (!number.matches() || Integer.parseInt(number.group(1)) != expected) {
            throw gap(kind + expected, label);
        }
    }

    /** The product is taken in decimal, so that 0.7 under 1.0e-03 has the bits of 0.0007. */
    private static PrintedMatrix scaled(Location where, String text, BigDecimal scale) {
        String products = ENTRY.matcher(text)
                .replaceAll(
                        entry -> number(where, entry.group()).multiply(scale).toString());
        // An exact zero is printed as 0, and a small number as 0.0000.
        String caution = words(text).stream()
                .filter(entry ->
                        number(where, entry).scale() > 0 && number(where, entry).precision() < FEWEST_GOOD_DIGITS)
                .map(entry -> "the scale factor leaves the entry " + entry + " fewer than " + FEWEST_GOOD_DIGITS
                        + " significant digits; mat2str(A) prints them all")
                .findFirst()
                .orElse(null);
        return new PrintedMatrix(products, false, caution);
    }

    private static BigDecimal number(Location where, String text) {
        Node entry = new Node.Scalar(where, text);
        return new BigDecimal(Numerals.decimal(entry, entry.shortText(), Numerals.FINITE));
    }

    private static BadValue gap(String expected, String found) {
        return new BadValue(
                "expected " + expected + " next, but found " + Echo.quoted(found) + "; paste the whole matrix");
    }
}
