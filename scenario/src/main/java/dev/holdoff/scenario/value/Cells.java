package dev.holdoff.scenario.value;

import dev.holdoff.model.Matrix;
import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Checked;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Limits;
import dev.holdoff.scenario.yaml.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A list or matrix split into rows of entries, which are still text. It may be written as YAML lists, as in MATLAB, as
 * a program printed it, or as a single value.
 */
public final class Cells {
    private static final int MAX_SIDE = Limits.MAX_CHANNEL_STATES;
    private static final String COMMA_ADVICE =
            "a decimal comma splits a number in two here, so write 0.1 for 0,1 and put a space after each comma between entries";
    private static final Pattern ROW_BREAK = Pattern.compile("[;\\n][;\\s]*");
    private static final Pattern ENTRY_BREAK = Pattern.compile("\\s*+,\\s*+|\\s++(?!%)");
    private static final Pattern SPACES = Pattern.compile("[ \\t]{2,}");
    private static final Pattern ONE_NUMBER = Pattern.compile("[+-]?\\d++,\\d++([eE][+-]?\\d++)? ?%?");
    private static final Pattern DIGITS_AROUND_COMMA = Pattern.compile("(?<![\\d.])\\d++,\\d++(?!\\.)");
    private static final Pattern SPACE_BETWEEN_ENTRIES = Pattern.compile("\\s[^\\s%]");
    private static final Pattern SEVERAL_ENTRIES = Pattern.compile(";|\\s[^\\s%]");

    private static final Pattern WORD = Pattern.compile("(?<![\\d.])\\p{L}");
    private static final Pattern DIAGONAL = Pattern.compile("^diag\\((.*)\\)$");

    private final List<List<Node>> rows = new ArrayList<>();
    private boolean mayHaveDecimalCommas;
    private boolean mayBeOneRow;
    private @Nullable String caution;

    private Cells() {}

    public static Cells of(Node node) {
        Cells cells = new Cells();
        for (Node part : node instanceof Node.Sequence list && !isFlat(list) ? list.items() : List.of(node)) {
            try {
                cells.addRows(part);
            } catch (BadValue e) {
                throw new BadValue(part, e.getMessage());
            }
        }
        if (cells.rows.isEmpty()) {
            throw new BadValue("there are no entries; write a list such as [0.1, 0.4], or a list of such rows");
        }
        for (int i = 1; i < cells.rows(); i++) {
            List<Node> row = cells.rows.get(i);
            if (row.size() != cells.columns()) {
                throw new BadValue(
                        row.get(0),
                        "row " + (i + 1) + " has " + row.size() + " entries and row 1 has " + cells.columns()
                                + ", but all rows must be of one length" + cells.commaAdvice());
            }
        }
        return cells;
    }

    /** Reads one row or one column. */
    public static Cells list(Node node) {
        Cells cells = of(node);
        if (cells.mayBeOneRow) {
            List<Node> entries = cells.entries().toList();
            cells.rows.clear();
            cells.add(entries);
        }
        if (cells.rows() > 1 && cells.columns() > 1) {
            throw new BadValue(
                    "expected one number for each state, such as [0.1, 0.4], but found a matrix" + cells.commaAdvice());
        }
        return cells;
    }

    public List<List<Node>> byRows() {
        return List.copyOf(rows);
    }

    public Stream<Node> entries() {
        return rows.stream().flatMap(List::stream);
    }

    /** Returns whether the rows could also be the lines of one list that NumPy has wrapped. */
    boolean mayBeOneRow() {
        return mayBeOneRow;
    }

    public int rows() {
        return rows.size();
    }

    public int columns() {
        return rows.get(0).size();
    }

    /** Returns an ending for a message about these cells, which is empty unless decimal commas could be the cause. */
    public String commaAdvice() {
        return mayHaveDecimalCommas ? "; " + COMMA_ADVICE : "";
    }

    /** Returns the entries as numbers. Each wrong one is reported. */
    public Matrix read(Field field, ToDoubleFunction<Node> reader) {
        if (caution != null) {
            field.warn(caution);
        }
        List<Checked<Double>> numbers = entries()
                .map(entry -> field.part(entry).read(node -> number(node, reader)))
                .toList();
        double[][] matrix = new double[rows()][columns()];
        for (int i = 0; i < numbers.size(); i++) {
            matrix[i / columns()][i % columns()] = numbers.get(i).get();
        }
        return Matrix.of(matrix);
    }

    private double number(Node entry, ToDoubleFunction<Node> reader) {
        try {
            return reader.applyAsDouble(entry);
        } catch (BadValue e) {
            // No comma has made a word out of a number.
            boolean word = WORD.matcher(entry.shortText()).find();
            throw new BadValue(entry, e.getMessage() + (word ? "" : commaAdvice()));
        }
    }

    /** Quoted items with several entries, and the items of a list with dashes, are rows of their own. */
    private static boolean isFlat(Node.Sequence list) {
        return list.bracketed()
                && list.items().stream()
                        .allMatch(item ->
                                item instanceof Node.Scalar scalar && !(scalar.quoted() && hasSeveralEntries(scalar)));
    }

    private static boolean hasSeveralEntries(Node item) {
        String text = item.text();
        return (text.contains(";") || text.contains(" ") || text.contains("\n"))
                && SEVERAL_ENTRIES.matcher(text).find();
    }

    private void addRows(Node node) {
        if (node instanceof Node.Sequence list) {
            addList(list);
        } else if (ONE_NUMBER
                .matcher(node.requireText("a list such as [0.1, 0.4], or a list of such rows"))
                .matches()) {
            add(List.of(node));
        } else {
            PrintedMatrix printed = PrintedMatrix.of(node);
            mayBeOneRow = printed.mayBeOneRow() && rows.isEmpty();
            caution = printed.caution() == null ? caution : printed.caution();
            String text = DIAGONAL.matcher(printed.text()).replaceFirst("$1");
            addText(node, text.startsWith("[") && text.endsWith("]") ? text.substring(1, text.length() - 1) : text);
        }
    }

    private void addList(Node.Sequence list) {
        if (list.bracketed()
                && list.items().stream().allMatch(item -> item instanceof Node.Scalar scalar && !scalar.quoted())) {
            // YAML has split the text at its commas. Their spacing is what tells a decimal comma from a separator.
            StringBuilder written = new StringBuilder();
            for (Node item : list.items()) {
                Node.Scalar scalar = (Node.Scalar) item;
                written.append(written.isEmpty() ? "" : scalar.tight() ? "," : ", ")
                        .append(scalar.text());
                if (written.length() > Limits.MAX_BYTES) {
                    throw tooLarge();
                }
            }
            if (list.items().stream().anyMatch(Cells::hasSeveralEntries)) {
                addText(list, written.toString());
                return;
            }
            if (list.items().stream().skip(1).anyMatch(item -> ((Node.Scalar) item).tight())) {
                checkCommas(written.toString());
            }
        }
        add(list.items());
    }

    private void addText(Node node, String text) {
        for (String line : ROW_BREAK.split(SPACES.matcher(text).replaceAll(" ").strip(), MAX_SIDE + 2)) {
            String row = line.strip();
            if (!row.isEmpty()) {
                checkCommas(row);
                add(Arrays.stream(ENTRY_BREAK.split(row, MAX_SIDE + 1))
                        .<Node>map(entry -> new Node.Scalar(node.where(), entry))
                        .toList());
            }
        }
    }

    /** [0,1] is two entries. In [0,1, 0,4] spaces part the entries, so the other commas are decimal ones. */
    private void checkCommas(String row) {
        if (DIGITS_AROUND_COMMA.matcher(row).find()) {
            if (SPACE_BETWEEN_ENTRIES.matcher(row).find()) {
                throw new BadValue(Echo.quoted(row) + " is ambiguous: " + COMMA_ADVICE);
            }
            mayHaveDecimalCommas = true;
        }
    }

    private void add(List<Node> row) {
        if (row.size() > MAX_SIDE || rows.size() == MAX_SIDE) {
            throw tooLarge();
        }
        if (!row.isEmpty()) {
            rows.add(row);
        }
    }

    private static BadValue tooLarge() {
        return new BadValue("there are more entries than the limit of " + MAX_SIDE + " states allows");
    }
}
