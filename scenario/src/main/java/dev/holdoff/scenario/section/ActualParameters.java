package dev.holdoff.scenario.section;

import dev.holdoff.loop.equations.EquationException;
import dev.holdoff.loop.equations.Equations;
import dev.holdoff.loop.plant.DrawnParameter;
import dev.holdoff.loop.random.Distribution;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Node;
import dev.holdoff.scenario.yaml.Section;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The key {@code plant.actual.parameters}. A name in a value stands for the model's parameter, so {@code m: 1.2*m} is 20% more.
 *
 * @param typed each value as YAML, with its formulas
 */
record ActualParameters(Map<String, Double> fixed, List<DrawnParameter> drawn, Map<String, String> typed) {
    private static final String FORMS =
            "a number, a formula of the model's parameters, {uniform: [low, high]} or {normal: [mean, deviation]}";

    static ActualParameters read(Section keys, EquationKeys model) {
        ActualParameters read = new ActualParameters(new LinkedHashMap<>(), new ArrayList<>(), new LinkedHashMap<>());
        read.typed.putAll(PlantNames.byName(keys.keys(), keys::optional, (name, field) -> {
            if (!model.parameters().containsKey(name)) {
                throw field.refuse("plant.parameters has no such name; "
                        + (model.parameters().isEmpty()
                                ? "give the model's value there, and use the name in the plant's equations or matrices"
                                : "it has "
                                        + String.join(", ", model.parameters().keySet())));
            }
            return field.read(node -> read.add(name, node, model.equations())).find();
        }));
        read.warnOfChains(keys);
        return read;
    }

    /** Adds one parameter, and returns its value as YAML. */
    private String add(String name, Node node, Equations model) {
        if (node instanceof Node.Scalar) {
            fixed.put(name, number(node, model));
            return spelled(node);
        }
        List<Node> pair =
                node.entries().size() == 1 ? node.entries().get(0).value().items() : List.of();
        if (pair.size() != 2) {
            throw BadValue.expected(FORMS, node);
        }
        String kind = node.entries().get(0).key().toLowerCase(Locale.ROOT);
        double first = number(pair.get(0), model);
        double second = number(pair.get(1), model);
        boolean uniform = kind.equals("uniform");
        if (!kind.matches("uniform|normal|gaussian")) {
            throw new BadValue(Echo.quoted(kind) + " is no known distribution; give " + FORMS);
        } else if (uniform && first > second) {
            throw new BadValue(
                    "the low end, " + Echo.rounded(first) + ", is above the high end, " + Echo.rounded(second));
        } else if (!uniform && second < 0) {
            throw new BadValue("a standard deviation must be 0 or more, but is " + Echo.rounded(second));
        }
        drawn.add(new DrawnParameter(
                name, uniform ? new Distribution.Uniform(first, second) : new Distribution.Normal(first, second)));
        return "{" + (uniform ? kind : "normal") + ": [" + spelled(pair.get(0)) + ", " + spelled(pair.get(1)) + "]}";
    }

    private static double number(Node node, Equations model) {
        try {
            double value = model.constant(EquationKeys.expression(node));
            if (Math.abs(value) > 1e150) {
                throw BadValue.expected("a number from -1e150 to 1e150", node);
            }
            return value;
        } catch (EquationException e) {
            throw new BadValue(node, "in " + node.describe() + ", " + e.getMessage());
        }
    }

    private static String spelled(Node node) {
        String text = EquationKeys.expression(node);
        return text.matches("-?\\d+(\\.\\d+)?") ? text : ResolvedText.quoted(text);
    }

    /** Whoever writes {@code inertia: m*l^2} beside a changed m may well mean the changed one. */
    private void warnOfChains(Section keys) {
        typed.forEach((name, text) -> Equations.words(text)
                .filter(word -> !word.equals(name) && typed.containsKey(word))
                .findFirst()
                .ifPresent(word -> keys.optional(name)
                        .warn(word + " here is the model's value; for " + name
                                + " to follow the true one, write the formula in plant.parameters alone")));
    }

    double[] means() {
        return drawn.stream()
                .mapToDouble(parameter -> parameter.distribution().mean())
                .toArray();
    }

    void write(ResolvedText yaml) {
        if (!typed.isEmpty()) {
            yaml.group("parameters", () -> typed.forEach((name, text) -> yaml.value(ResolvedText.key(name), text)));
        }
    }
}
