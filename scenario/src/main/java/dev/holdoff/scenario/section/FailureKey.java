package dev.holdoff.scenario.section;

import dev.holdoff.loop.equations.Expression;
import dev.holdoff.loop.equations.Scope;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Node;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The key {@code plant.fails_when}. */
final class FailureKey {
    static final String KEY = "fails_when";

    private static final String EXAMPLE = "a condition on the state, such as abs(x(1)) > 0.5";

    private FailureKey() {}

    static Expression read(Node node, int states, PlantNames names, EquationKeys definitions) {
        Scope scope = definitions.rightSides().isEmpty()
                ? scope(states, names.states(), definitions.parameters())
                : definitions.equations().scope();
        Expression expression = Expressions.parse(node, EXAMPLE, scope);
        // The states come first in the scope, then the inputs, and the time last.
        if (IntStream.range(states, scope.size() - 1).anyMatch(expression::reads)) {
            throw new BadValue("this depends on an input, but must be " + EXAMPLE);
        }
        if (!expression.isCondition() || IntStream.range(0, scope.size()).noneMatch(expression::reads)) {
            throw BadValue.expected(EXAMPLE, node);
        }
        return expression;
    }

    /** Only the sensor's process judges it, so the others need not agree. */
    static void write(ResolvedText yaml, @Nullable Expression condition) {
        if (condition != null) {
            yaml.text(KEY, condition.text());
        }
    }

    /** States without names go by those of the trace's columns. */
    private static Scope scope(int states, List<String> names, Map<String, String> parameters) {
        Scope scope = new Scope();
        for (int i = 0; i < states; i++) {
            scope.scalar(names.isEmpty() ? "x_" + (i + 1) : names.get(i));
        }
        parameters.forEach(scope::define);
        scope.scalar("t");
        scope.alias("x", 0, states);
        scope.alias("state", 0, states);
        return scope;
    }
}
