package dev.holdoff.scenario.yaml;

import dev.holdoff.scenario.text.Typography;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Parses YAML or JSON, and says in a user's terms why a text is neither. */
public final class YamlSyntax {
    private YamlSyntax() {}

    /** Returns the one document in the text. The function locates a line, counted from 1. */
    public static Node parse(String typed, IntFunction<Location> lines) {
        String text = Typography.plain(typed);
        // With a buffer smaller than the text, the parser takes quadratic time over a long line.
        LoadSettings settings = LoadSettings.builder()
                .setBufferSize(text.length() + 1)
                .setCodePointLimit(Integer.MAX_VALUE)
                .build();
        try {
            return new TreeBuilder(new Parse(settings).parseString(text).iterator(), lines).document();
        } catch (MarkedYamlEngineException e) {
            throw syntaxError(e, text, lines);
        } catch (ReaderException e) {
            String before = text.substring(0, Math.max(0, text.indexOf(e.getCodePoint())));
            int line = 1 + (int) before.chars().filter(c -> c == '\n').count();
            String cause = String.format(Locale.ROOT, "the character U+%04X is not text", e.getCodePoint());
            throw lines.apply(line).refuse(cause + "; remove it, or save the scenario as plain text");
        } catch (YamlEngineException | IllegalArgumentException | IndexOutOfBoundsException e) {
            // The parser lets the last two escape on some malformed escape sequences.
            throw lines.apply(1).refuse("this is not valid YAML: " + brief(e.getMessage()));
        }
    }

    private static ScenarioException syntaxError(
            MarkedYamlEngineException e, String text, IntFunction<Location> lines) {
        int line = e.getProblemMark().map(Mark::getLine).orElse(0) + 1;
        String written = text.lines().skip(line - 1).findFirst().orElse("");
        if (written.substring(0, written.length() - written.stripLeading().length())
                .contains("\t")) {
            return lines.apply(line).refuse("this line is indented with a tab; YAML needs spaces");
        }
        String context = e.getContextMark()
                .map(mark -> mark.getLine() + 1)
                .filter(start -> start != line)
                .map(start -> " (" + brief(e.getContext()) + " that starts on line " + start + ")")
                .orElse("");
        return lines.apply(line)
                .refuse("this is not valid YAML: " + brief(e.getProblem()) + context
                        + "; check the indentation, brackets and quotes, and that a space follows each colon");
    }

    private static String brief(@Nullable String message) {
        return Echo.shortened(Objects.toString(message, "unreadable text").strip(), 120);
    }
}
