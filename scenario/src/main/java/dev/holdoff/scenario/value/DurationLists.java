package dev.holdoff.scenario.value;

import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Splits a list of times into its entries. Unlike the entries of {@link Cells}, one may hold a space, as 10 ms does. */
public final class DurationLists {
    private static final Pattern BREAK = Pattern.compile(" ?; ?| ?, |(?<!\\d) ?,|,$| (?=[\\d.+-])");
    private static final Pattern BRACKETS = Pattern.compile("^\\[ ?(.*?) ?]$");
    private static final Pattern DIGITS_AROUND_COMMA = Pattern.compile("\\d,\\d");

    private DurationLists() {}

    /** Takes one time, a YAML list, or times that are parted by commas, semicolons or spaces. */
    public static List<Node> entries(Node node) {
        List<Node> entries = new ArrayList<>();
        boolean doubtful = false;
        String before = "";
        for (Node item : node.items()) {
            String text = item.requireText("a time such as 20ms, or a list such as [10ms, 20ms]")
                    .replaceAll("\\s++", " ")
                    .strip();
            // YAML has split the text at its commas, decimal ones included.
            boolean joined = item instanceof Node.Scalar scalar && scalar.tight() && !scalar.quoted();
            doubtful |= DIGITS_AROUND_COMMA
                    .matcher(joined ? before + "," + text : text)
                    .find();
            before = node instanceof Node.Sequence list && list.bracketed() ? text : "";
            BREAK.splitAsStream(BRACKETS.matcher(text).replaceFirst("$1"))
                    .forEach(entry -> entries.add(new Node.Scalar(item.where(), entry)));
        }
        if (doubtful && entries.size() > 1) {
            throw new BadValue(
                    "a comma between digits is ambiguous in a list; write 0.5ms for 0,5ms, and give each time its unit");
        }
        return entries;
    }
}
