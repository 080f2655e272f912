package dev.holdoff.scenario.yaml;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes valid YAML of programs' output that was pasted after a key, and keeps every line's number. */
public final class PastedOutput {
    private static final Pattern BLOCK_START = Pattern.compile("([ -]*+)[\\w.]++: ++\\|[+-]? *+(#.*+)?");

    /** YAML takes the handle in "qdisc netem 8001: root" for a key. */
    private static final Pattern UNQUOTED_QDISC = Pattern.compile("(?<=netem:) ++(qdisc \\w++ \\w++: [\\w .:%-]*+)");

    private PastedOutput() {}

    public static String asYaml(String text) {
        String quoted = text.contains("qdisc") ? UNQUOTED_QDISC.matcher(text).replaceAll(" '$1' ") : text;
        if (!quoted.contains("|")) {
            return quoted;
        }
        String[] lines = quoted.split("\n", -1);
        int next = 0;
        while (next < lines.length) {
            Matcher start = BLOCK_START.matcher(lines[next++]);
            if (start.matches()) {
                next = alignBlock(lines, next, start.group(1).length());
            }
        }
        return String.join("\n", lines);
    }

    /**
     * YAML lets no line of a block stand left of the first, but a minus sign or one of R's row labels does. So the first
     * line is moved to the left. Returns the line after the block.
     */
    private static int alignBlock(String[] lines, int start, int keyIndent) {
        int first = -1;
        int least = Integer.MAX_VALUE;
        int end = start;
        for (; end < lines.length; end++) {
            String content = lines[end].stripLeading();
            int indent = lines[end].length() - content.length();
            if (content.isEmpty()) {
                lines[end] = "";
            } else if (indent <= keyIndent || (indent < least && (content.startsWith("#") || isKey(content, first)))) {
                break;
            } else {
                first = first < 0 ? end : first;
                least = Math.min(least, indent);
            }
        }
        if (first >= 0 && !lines[first].contains("\t")) {
            lines[first] = " ".repeat(least) + lines[first].stripLeading();
        }
        return end;
    }

    /** A key that is wrongly indented is left for the parser to report. */
    private static boolean isKey(String content, int first) {
        return first >= 0 && content.matches("[a-z_]++:.*+");
    }
}
