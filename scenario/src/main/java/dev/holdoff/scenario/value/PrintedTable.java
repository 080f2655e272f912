package dev.holdoff.scenario.value;

import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Node;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The tables of MATLAB, Octave and R, which may have a scale factor, labels, and their columns in several blocks. */
final class PrintedTable {
    private static final Pattern SPACE = Pattern.compile("\\s++");
    private static final Pattern KIND = Pattern.compile("(Diagonal|Permutation) Matrix");
    private static final Pattern SCALE = Pattern.compile("(\\d[\\d.eE+-]{0,30}) *+\\*");
    private static final Pattern COLUMNS = Pattern.compile("Columns? (\\d{1,9})(?: (?:through|and) (\\d{1,9}))?:?");

    /** R's [,1] and [1,], and the x1, u1 and y1 of a state-space model in MATLAB or Octave. */
    private static final Pattern COLUMN_LABEL = Pattern.compile("(?:\\[,|[xu])(\\d{1,9})]?");

    private static final Pattern ROW_LABEL = Pattern.compile("(?:\\[|[xy])(\\d{1,9})(?:,])?");
    private static final Pattern R_INDEX = Pattern.compile("\\[(\\d{1,9})] ");
    private static final int FEWEST_GOOD_DIGITS = 3;

    private final Node node;
    private final List<List<String>> rows = new ArrayList<>();
    private @Nullable BigDecimal scale;
    private @Nullable String caution;
    private int columns;
    private int blockWidth;
    private int blockRows;
    private boolean labelled;

    private PrintedTable(Node node) {
        this.node = node;
    }

    /** Reads lines that are stripped and not empty. */
    static PrintedMatrix read(Node node, List<String> lines) {
        if (!lines.isEmpty() && R_INDEX.matcher(lines.get(0)).lookingAt()) {
            return PrintedMatrix.exactly(vector(node, lines));
        }
        PrintedTable table = new PrintedTable(node);
        List<String> plain = new ArrayList<>();
        for (String line : lines) {
            Matcher factor = SCALE.matcher(line);
            if (plain.isEmpty() && table.columns == 0 && table.scale == null && factor.matches()) {
                table.scale = table.number(factor.group(1));
                continue;
            }
            if (plain.isEmpty() && (KIND.matcher(line).matches() || table.startsBlock(line))) {
                continue;
            }
            if (table.columns > 0) {
                table.addRow(line);
            } else {
                plain.add(table.scale == null ? line : table.joined(words(line)));
            }
        }
        table.endBlock();
        table.rows.forEach(row -> plain.add(table.joined(row)));
        return new PrintedMatrix(String.join("\n", plain), false, table.caution);
    }

    static List<String> words(String line) {
        return line.isBlank() ? List.of() : List.of(SPACE.split(line.strip(), -1));
    }

    /** R starts each line of a vector with the number of its first entry. */
    private static String vector(Node node, List<String> lines) {
        List<String> entries = new ArrayList<>();
        for (String line : lines) {
            Matcher index = R_INDEX.matcher(line);
            if (!index.lookingAt() || Integer.parseInt(index.group(1)) != entries.size() + 1) {
                throw gap(node, "entry " + (entries.size() + 1), line);
            }
            entries.addAll(words(line.substring(index.end())));
        }
        return String.join(" ", entries);
    }

    private boolean startsBlock(String line) {
        Matcher range = COLUMNS.matcher(line);
        if (range.matches()) {
            int first = Integer.parseInt(range.group(1));
            int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
            if (first != columns + 1 || last < first) {
                throw gap(node, "column " + (columns + 1), line);
            }
            startBlock(last - first + 1, false);
            return true;
        }
        if (!COLUMN_LABEL.matcher(line).lookingAt()) {
            return false;
        }
        List<String> labels = words(line);
        if (!labels.stream().allMatch(COLUMN_LABEL.asMatchPredicate())) {
            return false;
        }
        for (int i = 0; i < labels.size(); i++) {
            requireLabel(COLUMN_LABEL, labels.get(i), "column ", columns + i + 1);
        }
        startBlock(labels.size(), true);
        return true;
    }

    private void startBlock(int width, boolean withLabels) {
        endBlock();
        columns += width;
        blockWidth = width;
        blockRows = 0;
        labelled = withLabels;
    }

    private void addRow(String line) {
        List<String> entries = words(line);
        if (labelled) {
            requireLabel(ROW_LABEL, entries.get(0), "row ", blockRows + 1);
            entries = entries.subList(1, entries.size());
        }
        if (entries.size() != blockWidth) {
            throw new BadValue(
                    node,
                    Echo.quoted(line) + " has " + entries.size() + " entries, but its heading names " + blockWidth
                            + " columns");
        }
        if (columns == blockWidth) {
            rows.add(new ArrayList<>());
        }
        if (blockRows < rows.size()) {
            rows.get(blockRows).addAll(entries);
        }
        blockRows++;
    }

    private void endBlock() {
        if (blockRows != rows.size()) {
            throw new BadValue(
                    node,
                    "the block from column " + (columns - blockWidth + 1) + " has " + blockRows
                            + " rows and the first has " + rows.size() + "; paste the whole matrix");
        }
    }

    private void requireLabel(Pattern form, String label, String kind, int expected) {
        Matcher number = form.matcher(label);
        if (!number.matches() || Integer.parseInt(number.group(1)) != expected) {
            throw gap(node, kind + expected, label);
        }
    }

    private String joined(List<String> entries) {
        return String.join(" ", entries.stream().map(this::scaled).toList());
    }

    /** The product is taken in decimal, so that 0.7 under 1.0e-03 has the bits of 0.0007. */
    private String scaled(String entry) {
        if (scale == null) {
            return entry;
        }
        BigDecimal printed = number(entry);
        // An exact zero is printed as 0, and a small number as 0.0000.
        if (caution == null && printed.scale() > 0 && printed.precision() < FEWEST_GOOD_DIGITS) {
            caution = "the scale factor leaves the entry " + entry + " fewer than " + FEWEST_GOOD_DIGITS
                    + " significant digits; mat2str(A) prints them all";
        }
        return printed.multiply(scale).toString();
    }

    private BigDecimal number(String text) {
        Node entry = new Node.Scalar(node.where(), text);
        return new BigDecimal(Numerals.decimal(entry, entry.shortText(), "a finite number, such as 1.5 or 2e-3"));
    }

    private static BadValue gap(Node node, String expected, String found) {
        return new BadValue(
                node, "expected " + expected + " next, but found " + Echo.quoted(found) + "; paste the whole matrix");
    }
}
