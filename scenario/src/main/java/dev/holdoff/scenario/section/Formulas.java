package dev.holdoff.scenario.section;

import static dev.holdoff.scenario.yaml.Checked.attempt;

import dev.holdoff.loop.equations.EquationException;
import dev.holdoff.loop.equations.Equations;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Checked;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Node;
import dev.holdoff.scenario.yaml.Problems;
import dev.holdoff.scenario.yaml.ScenarioException;
import dev.holdoff.scenario.yaml.Section;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Works out the formulas in the plant's parameters, such as {@code m*g}, before any key is read, so no key knows of them. It keeps
 * their text for the resolved scenario, which thus goes on following the parameters. It is immutable.
 */
public final class Formulas {
    /** The keys whose numbers may be formulas. Those of a point may also stand under names. */
    private static final Set<String> MATRICES = Set.of(
            "plant.a",
            "plant.b",
            "plant.c",
            "plant.noise_variance",
            "plant.measurement_variance",
            "plant.actual.a",
            "plant.actual.b",
            "plant.actual.noise_variance",
            "plant.actual.measurement_variance",
            "plant.filter_gain",
            "plant.input_min",
            "plant.input_max",
            "controller.closed_loop",
            "controller.gain",
            "controller.lqr.q",
            "controller.lqr.r",
            "objective.weight",
            "objective.bound");

    private static final Set<String> POINTS = Set.of(
            "plant.initial_state", "plant.operating_point", "controller.setpoint", "events.setpoint", "events.kick");

    private static final Set<String> DEFINING = Set.of("states", "inputs", "parameters", "equations");

    /** Only a plant with parameters or equations has formulas. */
    private final boolean offered;

    /** Null if none are offered, or the plant's definitions have problems. */
    private final @Nullable Equations equations;

    private final Problems ofDefinitions = new Problems();

    /**
     * A document with numbers in place of its formulas.
     *
     * @param typed for each key whose numbers would not say the same, its value as YAML
     * @param typedEvents the same for the value of each event, by its place in the list
     * @param names all words in the formulas
     * @param entries for each matrix with a formula, the text of its entries, row by row; a plain number has none
     */
    public record Inlined(
            Node.Mapping document,
            Map<String, String> typed,
            Map<Integer, String> typedEvents,
            Set<String> names,
            Map<String, List<String>> entries) {}

    /** Reads the parameters of a scenario's plant. */
    public Formulas(Node.Mapping document) {
        Field plant = Section.root(document, new Problems()).optional("plant");
        Node.Mapping defining = plant.value() instanceof Node.Mapping mapping
                ? mapping.filter(entry ->
                        DEFINING.contains(entry.key()) && !entry.value().isNull())
                : new Node.Mapping(plant.where(), List.of());
        boolean byEquations = defining.get("equations").isPresent();
        offered = byEquations || defining.get("parameters").isPresent();
        equations = !offered
                ? null
                : new Field(plant.path(), plant.where(), defining, true, ofDefinitions)
                        .section(keys -> EquationKeys.read(keys, attempt(() -> PlantNames.read(keys, byEquations))))
                        .map(EquationKeys::equations)
                        .value();
    }

    /**
     * Works out the formulas of a scenario.
     *
     * @throws ScenarioException with every formula that cannot be worked out
     */
    public Inlined inline(Node.Mapping document, Problems problems) {
        Pass pass = new Pass(problems);
        Node.Mapping numbers = pass.finish(pass.group(document, "", ""));
        return new Inlined(numbers, pass.typed, pass.typedEvents, pass.names, pass.formulas);
    }

    /** Does the same for one event by itself. */
    Node inlineEvent(Node event, Problems problems) {
        Pass pass = new Pass(problems);
        return event instanceof Node.Mapping mapping ? pass.finish(pass.group(mapping, "events.", "")) : event;
    }

    private final class Pass {
        final Map<String, String> typed = new TreeMap<>();
        final Map<Integer, String> typedEvents = new HashMap<>();
        final Set<String> names = new HashSet<>();
        final Map<String, List<String>> formulas = new HashMap<>();
        private final Map<String, Double> known = new HashMap<>();
        private final Problems problems;
        private boolean failed;

        Pass(Problems problems) {
            this.problems = problems;
        }

        Node.Mapping finish(Node.Mapping inlined) {
            if (failed) {
                problems.throwIfAny();
            }
            return inlined;
        }

        /** The second prefix is the one that messages show. */
        Node.Mapping group(Node.Mapping mapping, String prefix, String shown) {
            return mapping.map(entry -> value(entry.value(), prefix + entry.key(), shown + entry.key()));
        }

        private Node value(Node node, String path, String shown) {
            boolean point = POINTS.contains(path);
            if (!node.isNull() && !node.isBlank() && (point || MATRICES.contains(path))) {
                TypedValue value = point ? point(node, shown, false, 0) : entries(node, shown, isLimit(node, path));
                // A point's digits say how far it may be refined.
                boolean solved = node instanceof Node.Mapping || (offered && path.endsWith("point"));
                if (value.hasFormula() || solved) {
                    typed.put(path, value.text());
                }
                formulas.put(path, value.formulas());
                return value.numbers();
            }
            if (node instanceof Node.Sequence list && path.equals("events")) {
                return events(list);
            }
            return node instanceof Node.Mapping mapping ? group(mapping, path + ".", shown + ".") : node;
        }

        private Node events(Node.Sequence list) {
            List<Node> items = new ArrayList<>();
            for (Node item : list.items()) {
                items.add(item instanceof Node.Mapping event ? group(event, "events.", "events.") : item);
                for (String kind : List.of("events.setpoint", "events.kick")) {
                    String text = typed.remove(kind);
                    if (text != null) {
                        typedEvents.put(items.size() - 1, text);
                    }
                }
            }
            return new Node.Sequence(list.where(), items, list.bracketed());
        }

        private TypedValue point(Node node, String shown, boolean ofInputs, int depth) {
            if (!(node instanceof Node.Mapping mapping)) {
                boolean oneByName = depth > 0 && node instanceof Node.Scalar && !shown.matches(".*\\.(state|input)");
                return entries(node, shown, oneByName || hasAnItemForEach(node, ofInputs));
            }
            StringJoiner text = new StringJoiner(", ", "{", "}");
            Node numbers = mapping.map(entry -> {
                String key = entry.key();
                TypedValue value = entry.value().isNull()
                        ? new TypedValue(entry.value(), "null")
                        : point(entry.value(), shown + "." + key, key.equals("input"), depth + 1);
                text.add(ResolvedText.key(key) + ": " + value.text());
                return value.numbers();
            });
            return new TypedValue(numbers, text.toString());
        }

        private boolean isLimit(Node node, String path) {
            return path.startsWith("plant.input_") && (node instanceof Node.Scalar || hasAnItemForEach(node, true));
        }

        private boolean hasAnItemForEach(Node node, boolean input) {
            return equations != null && node.items().size() == (input ? equations.inputs() : equations.states()).size();
        }

        private TypedValue entries(Node node, String shown, boolean itemsAreEntries) {
            if (!offered) {
                return TypedValue.withoutFormulas(node);
            }
            Checked<TypedValue> value =
                    new Field(shown, node, problems).read(each -> TypedValue.of(each, itemsAreEntries, this::evaluate));
            failed |= !value.valid();
            return value.orElse(new TypedValue(node, ""));
        }

        private double evaluate(Node entry) {
            if (equations == null) {
                ofDefinitions.throwIfAny();
            }
            String text = PlantNames.normalised(entry.shortText());
            Equations.words(text).forEach(names::add);
            try {
                return known.computeIfAbsent(text, Objects.requireNonNull(equations)::constant) + 0.0;
            } catch (EquationException e) {
                throw new BadValue(entry, "in " + entry.describe() + ", " + e.getMessage() + quoteAdvice(text));
            }
        }
    }

    private static String quoteAdvice(String text) {
        return text.chars().filter(c -> c == '(').count()
                        > text.chars().filter(c -> c == ')').count()
                ? "; inside brackets a comma ends an entry, so put a formula that has a comma in quotes"
                : "";
    }
}
