package dev.holdoff.scenario.section;

import dev.holdoff.scenario.value.Cells;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Node;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A number, list or matrix whose entries may be formulas.
 *
 * @param numbers the value with each formula worked out
 * @param text the value as YAML on one line, with its formulas and its digits as they were typed
 * @param formulas the text of each entry, row by row, which is empty for a plain number; no entries if all are plain
 */
record TypedValue(Node numbers, String text, List<String> formulas) {
    private static final Pattern NUMERAL = Pattern.compile("(?i)[-+]?([\\d.,_]++(e[-+]?[\\d_]++)?|\\.?inf(inity)?)");
    private static final Pattern PLAIN = Pattern.compile("-?\\d++(\\.\\d++)?");
    private static final Pattern WORDED = Pattern.compile("[\\p{L}*/^(]");
    private static final Pattern SPACED_OPERATOR = Pattern.compile("[-+*/^(,] ");
    private static final Pattern SIGN_AFTER_SPACE = Pattern.compile(" ([-+])(?! )");

    /** Makes a value without formulas. */
    TypedValue(Node numbers, String text) {
        this(numbers, text, List.of());
    }

    boolean hasFormula() {
        return !formulas.isEmpty();
    }

    /**
     * Spaces part the entries of {@code [a -b]}, as in MATLAB, but not those of {@code [a - b]}. A value that cannot be read and has
     * no formula is left as it is, for its key to report.
     *
     * @param itemsAreEntries whether YAML's own items are as many as the key needs, so that spaces part nothing
     * @throws BadValue if a formula cannot be worked out
     */
    static TypedValue of(Node node, boolean itemsAreEntries, ToDoubleFunction<Node> evaluate) {
        List<List<Node>> items = items(node);
        List<List<Node>> cells = cells(node);
        List<String> texts =
                items.stream().flatMap(List::stream).map(Node::shortText).toList();
        boolean spaced = texts.stream().noneMatch(text -> text.contains(";"))
                && texts.stream().anyMatch(SPACED_OPERATOR.asPredicate());
        List<List<Node>> likelier = cells.isEmpty() || (spaced && !items.isEmpty()) ? items : cells;
        BadValue fault = null;
        for (List<List<Node>> rows : itemsAreEntries ? List.of(items, cells) : List.of(cells, items)) {
            try {
                if (!rows.isEmpty()) {
                    return read(node, rows, evaluate);
                }
            } catch (BadValue e) {
                fault = rows.equals(likelier) ? e : fault;
            }
        }
        if (fault != null && hasWords(likelier)) {
            throw fault;
        }
        return new TypedValue(node, "");
    }

    /** Returns a value of a plant that has no parameters. */
    static TypedValue withoutFormulas(Node node) {
        List<List<Node>> rows = cells(node);
        return !rows.isEmpty() && rows.stream().flatMap(List::stream).allMatch(TypedValue::isNumeral)
                ? read(node, rows, entry -> Double.NaN)
                : new TypedValue(node, "");
    }

    /** Returns whether a value looks as if it had a formula. */
    static boolean hasWords(Node node) {
        return hasWords(items(node));
    }

    private static boolean hasWords(List<List<Node>> rows) {
        return rows.stream()
                .flatMap(List::stream)
                .anyMatch(entry ->
                        !isNumeral(entry) && WORDED.matcher(entry.shortText()).find());
    }

    private static TypedValue read(Node node, List<List<Node>> rows, ToDoubleFunction<Node> evaluate) {
        List<Node> entries = rows.stream().flatMap(List::stream).toList();
        boolean single = node instanceof Node.Scalar && entries.size() == 1;
        if (entries.stream().allMatch(TypedValue::isNumeral)) {
            return new TypedValue(node, single ? spelled(entries.get(0)) : joined(entries, TypedValue::spelled));
        }
        List<String> formulas = entries.stream()
                .map(entry -> isNumeral(entry) ? "" : PlantNames.normalised(entry.shortText()))
                .toList();
        if (single) {
            return new TypedValue(number(entries.get(0), evaluate), spelled(entries.get(0)), formulas);
        }
        Function<List<Node>, Node> numbers = row -> new Node.Sequence(
                node.where(), row.stream().map(entry -> number(entry, evaluate)).toList(), true);
        return rows.size() == 1
                ? new TypedValue(numbers.apply(entries), joined(entries, TypedValue::spelled), formulas)
                : new TypedValue(
                        new Node.Sequence(
                                node.where(), rows.stream().map(numbers).toList(), true),
                        joined(rows, row -> joined(row, TypedValue::spelled)),
                        formulas);
    }

    /** A formula's value gets all its digits, so that it is not taken for a rounded number. */
    private static Node number(Node entry, ToDoubleFunction<Node> evaluate) {
        String digits = isNumeral(entry)
                ? entry.shortText()
                : String.format(Locale.ROOT, "%.17e", evaluate.applyAsDouble(entry));
        return new Node.Scalar(entry.where(), digits, true, false);
    }

    /** A space after each sign that follows one keeps a formula whole when it is read again. */
    private static String spelled(Node entry) {
        String text = entry.shortText().replaceAll("\\s", " ");
        return PLAIN.matcher(text).matches()
                ? text
                : ResolvedText.quoted(SIGN_AFTER_SPACE.matcher(text).replaceAll(" $1 "));
    }

    private static <T> String joined(List<T> parts, Function<T, String> spell) {
        return parts.stream().map(spell).collect(Collectors.joining(", ", "[", "]"));
    }

    private static boolean isNumeral(Node entry) {
        return NUMERAL.matcher(entry.shortText()).matches();
    }

    /** Returns YAML's own rows of items, or none if the value is not made of those. */
    private static List<List<Node>> items(Node node) {
        List<List<Node>> rows =
                node instanceof Node.Sequence list && list.items().stream().allMatch(Node.Sequence.class::isInstance)
                        ? list.items().stream().map(Node::items).toList()
                        : List.of(node.items());
        return rows.stream().allMatch(row -> !row.isEmpty() && row.stream().allMatch(Node.Scalar.class::isInstance))
                ? rows
                : List.of();
    }

    /** Returns the rows as any matrix is split into them, or none if it cannot be. */
    private static List<List<Node>> cells(Node node) {
        try {
            return Cells.of(node).byRows();
        } catch (BadValue e) {
            return List.of();
        }
    }
}
