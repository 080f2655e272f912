package dev.holdoff.scenario.section;

import dev.holdoff.loop.equations.EquationException;
import dev.holdoff.loop.equations.Equations;
import dev.holdoff.loop.equations.Expression;
import dev.holdoff.loop.equations.Scope;
import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Node;
import java.util.stream.Stream;

/** Reads a key whose value is an expression. */
final class Expressions {
    private Expressions() {}

    /** Returns the text on one line, with its names in one spelling. One past the limit stays as it is, for the parser to refuse quickly. */
    static String normalised(String text) {
        return text.length() > Equations.MAX_LENGTH ? text : PlantNames.normalised(text.replaceAll("\\s", " "));
    }

    /** Returns the normalised text of a value, which must have some. */
    static String text(Node value, String expected) {
        return normalised(value.requireText(expected));
    }

    static Expression parse(Node value, String expected, Scope scope) {
        try {
            return scope.parse(text(value, expected));
        } catch (EquationException e) {
            throw new BadValue(value, e.getMessage());
        }
    }

    /** Returns the words in a value, or in each item of a list, before it has been read. */
    static Stream<String> words(Node value) {
        return value.items().stream().flatMap(item -> Equations.words(PlantNames.normalised(item.text())));
    }
}
