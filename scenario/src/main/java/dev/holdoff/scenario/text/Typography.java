package dev.holdoff.scenario.text;

import dev.holdoff.scenario.yaml.PastedOutput;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Undoes what editors, word processors and web pages do to text, and keeps every line's number. */
public final class Typography {
    /** MATLAB ends a line with "];", which YAML refuses. */
    private static final Pattern FINAL_SEMICOLON = Pattern.compile("\\];(?= *+(#|$))", Pattern.MULTILINE);

    /** Editors allow such lines in JSON. */
    private static final Pattern SLASH_COMMENT = Pattern.compile("^[ \\t]*+//", Pattern.MULTILINE);

    /** What is indented is anything but a comment. */
    private static final Pattern INDENT = Pattern.compile("[ \\t]*+(?=[^#])");

    private Typography() {}

    public static String plain(String text) {
        String lines = text.replace("\r\n", "\n");
        // The tests with contains spare large files a slow search.
        if (lines.contains("//")) {
            lines = SLASH_COMMENT.matcher(lines).replaceAll("#");
        }
        String plain = plainCharacters(lines);
        String result = PastedOutput.asYaml(plain.contains("\t") ? withoutHarmlessTabs(plain) : plain);
        return result.contains("];") ? FINAL_SEMICOLON.matcher(result).replaceAll("]") : result;
    }

    /** Respells each character, and leaves out the invisible ones. */
    public static String plainCharacters(String text) {
        StringBuilder plain = new StringBuilder(text.length());
        text.chars().filter(c -> c != 0xFEFF && c != 0x200B).forEach(c -> plain.append(plain((char) c)));
        return plain.toString();
    }

    /** Returns the character that a word processor or a spreadsheet has replaced by this one. */
    private static char plain(char c) {
        return switch (c) {
            case '\r' -> '\n';
            case '−', '–', '‑' -> '-';
            case '“', '”' -> '"';
            case '‘', '’' -> '\'';
            default -> Character.getType(c) == Character.SPACE_SEPARATOR ? ' ' : c;
        };
    }

    /** A tab's width matters only where it indents YAML. Those tabs stay, for the parser to refuse. */
    private static String withoutHarmlessTabs(String text) {
        boolean json = text.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .findFirst()
                .orElse("")
                .startsWith("{");
        StringJoiner lines = new StringJoiner("\n");
        for (String line : text.split("\n", -1)) {
            Matcher indent = INDENT.matcher(line);
            int kept = !json && indent.lookingAt() ? indent.end() : 0;
            lines.add(line.substring(0, kept) + line.substring(kept).replace('\t', ' '));
        }
        return lines.toString();
    }
}
