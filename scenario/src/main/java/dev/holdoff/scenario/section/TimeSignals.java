package dev.holdoff.scenario.section;

import dev.holdoff.loop.TimeSignal;
import dev.holdoff.loop.equations.Equations;
import dev.holdoff.loop.equations.Expression;
import dev.holdoff.loop.equations.Scope;
import dev.holdoff.loop.plant.DrawnParameter;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Checked;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Node;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The keys {@code plant.load} and {@code controller.reference}: a number or an expression in t for each entry of a vector. */
final class TimeSignals {
    private static final String EXAMPLE = "a number or an expression in t, such as 0.5*step(t - 10)";

    private TimeSignals() {}

    /**
     * Returns null if the key is absent.
     *
     * @param entry what each expression is for, such as "input"
     * @param actual the parameters that take the place of the model's, or null
     */
    static @Nullable TimeSignal read(
            Field key, int count, String entry, Map<String, String> parameters, @Nullable ActualParameters actual) {
        if (key.value() == null) {
            return null;
        }
        Scope scope = new Scope();
        List<DrawnParameter> drawn = actual == null ? List.of() : actual.drawn();
        drawn.forEach(parameter -> scope.scalar(parameter.name()));
        if (actual != null) {
            actual.fixed().forEach(scope::constant);
        }
        double[] start = Arrays.copyOf(actual == null ? new double[0] : actual.means(), drawn.size() + 1);
        parameters.forEach(scope::define);
        scope.scalar("t");
        List<Node> items = key.value().items();
        if (items.size() != count) {
            throw key.refuse("give one number or expression for each " + entry + ", which makes " + count + " and not "
                    + items.size()
                    + (items.size() > count ? "; in a list, an expression with a comma needs quotes" : ""));
        }
        Checked<List<Expression>> entries = key.read(node ->
                items.stream().map(item -> expression(item, scope, start)).toList());
        return new TimeSignal(key.path(), entries.get(), drawn);
    }

    /** Returns the names that a signal mentions, also through other parameters. */
    static Set<String> names(@Nullable Node signal, Map<String, String> parameters) {
        Set<String> names = new HashSet<>();
        List<String> fresh =
                signal == null ? List.of() : Expressions.words(signal).toList();
        while (names.addAll(fresh)) {
            fresh = fresh.stream()
                    .flatMap(name -> Equations.words(parameters.getOrDefault(name, "")))
                    .distinct()
                    .toList();
        }
        return names;
    }

    static void write(ResolvedText yaml, String key, @Nullable TimeSignal signal) {
        if (signal != null) {
            List<String> texts = signal.entries().stream().map(Expression::text).toList();
            if (texts.size() == 1) {
                yaml.text(key, texts.get(0));
            } else {
                yaml.texts(key, texts);
            }
        }
    }

    private static Expression expression(Node node, Scope scope, double[] start) {
        Expression expression = Expressions.parse(node, EXAMPLE, scope);
        if (!Double.isFinite(expression.valueAt(start))) {
            throw new BadValue(node, node.describe() + " has no value at t = 0: " + expression.fault(start));
        }
        return expression;
    }
}
