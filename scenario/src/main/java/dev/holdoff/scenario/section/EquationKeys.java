package dev.holdoff.scenario.section;

import static java.util.Objects.requireNonNull;

import dev.holdoff.loop.equations.EquationException;
import dev.holdoff.loop.equations.Equations;
import dev.holdoff.scenario.value.Numerals;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Checked;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Node;
import dev.holdoff.scenario.yaml.Section;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The keys {@code plant.equations} and {@code plant.parameters}. A plant with {@code a} and {@code b} has only parameters.
 *
 * @param fields the key of each definition
 */
record EquationKeys(
        Equations equations,
        Map<String, String> parameters,
        Map<String, String> rightSides,
        Map<String, Field> fields) {
    static EquationKeys read(Section keys, Checked<PlantNames> given) {
        Map<String, Field> fields = new HashMap<>();
        Checked<Map<String, String>> read = keys.optional("parameters").section(section -> texts(section, fields));
        Map<String, String> rightSides = keys.optional("equations")
                .section(section -> texts(section, fields))
                .get();
        Map<String, String> parameters = read.get();
        PlantNames names = keys.optional("equations").given() ? given.get() : PlantNames.NONE;
        Checked.each(new TreeSet<>(fields.keySet()), name -> {
            boolean input = names.inputs().contains(name);
            if (input || (parameters.containsKey(name) && names.states().contains(name))) {
                throw requireNonNull(fields.get(name))
                        .refuse("this is the name of " + (input ? "an input" : "a state") + "; choose another");
            }
        });
        List<String> missing = names.states().stream()
                .filter(state -> !rightSides.containsKey(state))
                .toList();
        if (!missing.isEmpty()) {
            throw keys.optional("equations")
                    .refuse("there is no equation for " + String.join(", ", missing)
                            + "; each state needs one under its own name");
        }
        Map<String, String> all = new LinkedHashMap<>(parameters);
        all.putAll(rightSides);
        try {
            return new EquationKeys(new Equations(names.states(), names.inputs(), all), parameters, rightSides, fields);
        } catch (EquationException e) {
            throw requireNonNull(fields.get(e.definition())).refuse(e.getMessage());
        }
    }

    /** A misspelt name in --set or --vary would otherwise add a parameter, and change nothing. */
    void warnOfUnused(Set<String> usedElsewhere) {
        Set<String> used = Stream.concat(parameters.values().stream(), rightSides.values().stream())
                .flatMap(Equations::words)
                .collect(Collectors.toSet());
        Stream.concat(parameters.keySet().stream(), rightSides.keySet().stream())
                .filter(name -> !used.contains(name)
                        && !usedElsewhere.contains(name)
                        && !equations.states().contains(name))
                .forEach(name -> requireNonNull(fields.get(name)).warn("nothing in the plant uses this name"));
    }

    void write(ResolvedText yaml) {
        if (!parameters.isEmpty()) {
            yaml.group("parameters", () -> parameters.forEach(yaml::text));
        }
        if (!rightSides.isEmpty()) {
            yaml.group("equations", () -> rightSides.forEach(yaml::text));
        }
    }

    private static Map<String, String> texts(Section keys, Map<String, Field> fields) {
        keys.keys().forEach(keys::optional);
        if (keys.keys().size() + fields.size() > Equations.MAX_DEFINITIONS) {
            throw keys.refuse("there may be " + Equations.MAX_DEFINITIONS + " equations and parameters at most");
        }
        return PlantNames.byName(keys.keys(), keys::required, (name, field) -> {
            if (!Equations.wellFormed(name)) {
                throw field.refuse("this is no name of letters, digits and underscores; inside braces a comma ends an"
                        + " expression, so put one that has a comma in quotes");
            } else if (fields.put(name, field) != null) {
                throw field.refuse("this name is both a parameter and an equation; keep one");
            }
            return field.read(EquationKeys::expression).get();
        });
    }

    static String expression(Node node) {
        if (!(node instanceof Node.Scalar scalar)) {
            throw BadValue.expected("a number or an expression, such as g/l*sin(angle)", node);
        }
        String text = scalar.text();
        if (text.matches("[-+]?\\d[\\d_]{0,40}(,\\d{1,40})?")) {
            // A plain number may be spelled as anywhere else, with a decimal comma too.
            return ResolvedText.numbers(Numerals.real(node));
        }
        return Expressions.normalised(text);
    }
}
