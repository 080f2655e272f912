package dev.holdoff.scenario.section;

import dev.holdoff.loop.Labels;
import dev.holdoff.loop.equations.Equations;
import dev.holdoff.scenario.value.Matrices;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Checked;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Node;
import dev.holdoff.scenario.yaml.Section;
import java.text.Normalizer;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys {@code plant.states} and {@code plant.inputs}. A list is empty if it was not given. */
public record PlantNames(List<String> states, List<String> inputs) {
    static final PlantNames NONE = new PlantNames(List.of(), List.of());

    private static final int MAX_LENGTH = 64;

    /** Returns a state's name, or else its symbol. */
    public String state(int index, int count) {
        return states.isEmpty() ? Labels.symbol("x", index, count) : states.get(index);
    }

    /** Returns an input's name, or else its symbol. */
    public String input(int index, int count) {
        return inputs.isEmpty() ? Labels.symbol("u", index, count) : inputs.get(index);
    }

    /** Returns the name or the symbol of each state. */
    List<String> states(int count) {
        return IntStream.range(0, count).mapToObj(i -> state(i, count)).toList();
    }

    List<String> inputs(int count) {
        return IntStream.range(0, count).mapToObj(i -> input(i, count)).toList();
    }

    /** Equations need both lists, and names that an expression can hold. */
    static PlantNames read(Section keys, boolean forEquations) {
        Checked<List<String>> states =
                list(forEquations ? keys.required("states") : keys.optional("states"), forEquations);
        List<String> inputs = list(forEquations ? keys.required("inputs") : keys.optional("inputs"), forEquations)
                .get();
        Set<String> seen = new HashSet<>();
        for (String name : Stream.concat(states.get().stream(), inputs.stream()).toList()) {
            if (!seen.add(name)) {
                throw keys.optional(inputs.contains(name) ? "inputs" : "states")
                        .refuse("the name " + Echo.quoted(name) + " is given twice");
            }
        }
        return new PlantNames(states.get(), inputs);
    }

    /** Reads a group whose keys are the user's own names, in their order. The reader returns null for one that says nothing. */
    static <T> Map<String, T> byName(
            Collection<String> written, Function<String, Field> fields, BiFunction<String, Field, @Nullable T> reader) {
        Map<String, T> values = new LinkedHashMap<>();
        Checked.each(written, key -> {
            Field field = fields.apply(key);
            T value = reader.apply(normalised(key), field);
            if (value != null && values.put(normalised(key), value) != null) {
                throw field.refuse("this name is given twice; keep one");
            }
        });
        return values;
    }

    void write(ResolvedText yaml) {
        yaml.texts("states", states);
        yaml.texts("inputs", inputs);
    }

    static void requireCount(Field key, List<String> names, int count) {
        if (!names.isEmpty() && names.size() != count) {
            throw key.refuse("there are " + names.size() + " names, but the plant has " + count);
        }
    }

    static Checked<List<String>> list(Field key, boolean forEquations) {
        Function<Node, List<String>> reader = node -> {
            if (node.items().isEmpty() || node.items().size() > Matrices.MAX_SIDE) {
                throw BadValue.expected("a list of 1 to " + Matrices.MAX_SIDE + " names", node);
            }
            return node.items().stream().map(item -> name(item, forEquations)).toList();
        };
        return key.read(reader, List.of());
    }

    private static String name(Node node, boolean forEquations) {
        String name = normalised(node.shortText());
        if (forEquations
                ? !Equations.wellFormed(name)
                : name.isEmpty() || name.length() > MAX_LENGTH || name.matches("(?s).*[\\p{C}\\p{Zl}\\p{Zp}].*")) {
            throw BadValue.expected(
                    forEquations
                            ? "a name of up to 64 letters, digits and underscores, which starts with no digit"
                            : "a name of up to 64 characters on one line",
                    node);
        }
        return name;
    }

    /** An accented letter can be one character or two, and must be the same name either way. */
    static String normalised(String text) {
        return Normalizer.normalize(text.strip(), Normalizer.Form.NFC);
    }
}
