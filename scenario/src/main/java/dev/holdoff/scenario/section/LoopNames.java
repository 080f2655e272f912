package dev.holdoff.scenario.section;

import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Node;
import java.util.List;

/** How a scenario refers to its loops, and how messages do. */
public final class LoopNames {
    private static final int MOST_LISTED = 6;

    private LoopNames() {}

    /**
     * Returns the index of the loop with this name, or this number from 1.
     *
     * @throws BadValue if there is none, or one of each
     */
    public static int find(Node node, List<String> names) {
        String text = node.shortText();
        int byName = names.indexOf(text);
        int byNumber =
                text.matches("\\d{1,9}") && Integer.parseInt(text) <= names.size() ? Integer.parseInt(text) - 1 : -1;
        if (byName < 0 && byNumber < 0) {
            throw new BadValue(
                    node,
                    "there is no loop " + node.describe() + "; give a number from 1 to " + names.size()
                            + ", or a name: " + Echo.listed(names, MOST_LISTED));
        }
        boolean quoted = node instanceof Node.Scalar scalar && scalar.quoted();
        if (byName >= 0 && byNumber >= 0 && byName != byNumber && !quoted) {
            throw new BadValue(
                    node,
                    text + " is ambiguous: it is the name of one loop, and the number of loop " + names.get(byNumber)
                            + "; write a name, in quotes");
        }
        return byName >= 0 ? byName : byNumber;
    }

    /** Returns "loop a", or "loops a, b, c" with no more than a few names. */
    public static String describe(List<String> names) {
        return (names.size() == 1 ? "loop " : "loops ") + Echo.listed(names, MOST_LISTED);
    }
}
