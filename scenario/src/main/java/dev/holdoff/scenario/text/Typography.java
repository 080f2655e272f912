package dev.holdoff.scenario.text;

import dev.holdoff.scenario.yaml.PastedOutput;
import java.util.regex.Pattern;

/** Undoes what editors, word processors and web pages do to text, and keeps every line's number. */
public final class Typography {
    /** MATLAB ends a line with "];", which YAML refuses. */
    private static final Pattern FINAL_SEMICOLON = Pattern.compile("\\];(?= *+(#|$))", Pattern.MULTILINE);

    /** Editors allow such lines in JSON. */
    private static final Pattern SLASH_COMMENT = Pattern.compile("^[ \\t]*+//", Pattern.MULTILINE);

    private Typography() {}

    public static String plain(String text) {
        String lines = text.replace("\r\n", "\n");
        // The tests with contains spare large files a slow search.
        if (lines.contains("//")) {
            lines = SLASH_COMMENT.matcher(lines).replaceAll("#");
        }
        StringBuilder plain = new StringBuilder(lines.length());
        lines.chars()
                .filter(c -> c != 0xFEFF && c != 0x200B) // Both are invisible.
                .forEach(c -> plain.append(plain((char) c)));
        if (lines.contains("\t")) {
            replaceHarmlessTabs(plain);
        }
        String result = PastedOutput.asYaml(plain.toString());
        return result.contains("];") ? FINAL_SEMICOLON.matcher(result).replaceAll("]") : result;
    }

    /** Returns the character that a word processor or a spreadsheet has replaced by this one. */
    public static char plain(char c) {
        return switch (c) {
            case '\r' -> '\n';
            case '−', '–', '‑' -> '-';
            case '“', '”' -> '"';
            case '‘', '’' -> '\'';
            default -> Character.getType(c) == Character.SPACE_SEPARATOR ? ' ' : c;
        };
    }

    /** A tab's width matters only where it indents YAML. Those tabs stay, for the parser to refuse. */
    private static void replaceHarmlessTabs(StringBuilder text) {
        boolean json = text.toString()
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .findFirst()
                .orElse("")
                .startsWith("{");
        boolean indenting = true;
        int lineStart = 0;
        for (int i = 0; i <= text.length(); i++) {
            char c = i < text.length() ? text.charAt(i) : '\n';
            if (indenting && (c == '\n' || c == '#')) {
                for (int j = lineStart; j < i; j++) {
                    text.setCharAt(j, ' ');
                }
            }
            if (c == '\n') {
                indenting = true;
                lineStart = i + 1;
            } else if (c == '\t' && (json || !indenting)) {
                text.setCharAt(i, ' ');
            } else if (c != '\t' && c != ' ') {
                indenting = false;
            }
        }
    }
}
