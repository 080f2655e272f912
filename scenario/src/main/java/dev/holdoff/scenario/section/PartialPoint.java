package dev.holdoff.scenario.section;

import dev.holdoff.loop.Setpoint;
import dev.holdoff.loop.plant.EquilibriumSearch;
import dev.holdoff.loop.plant.EquilibriumSearch.Found;
import dev.holdoff.model.Matrix;
import dev.holdoff.scenario.value.Cells;
import dev.holdoff.scenario.value.Matrices;
import dev.holdoff.scenario.yaml.Checked;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Node;
import dev.holdoff.scenario.yaml.Section;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The states and inputs of a point as they were typed: as lists or by name, some left out, and each to so many digits. */
final class PartialPoint {
    private final Field key;
    private final int states;
    private final List<String> names;

    /** The states and then the inputs, with NaN for those left out. */
    private final double[] values;

    /** How far each may be from what was meant. */
    private final double[] slack;

    private boolean byName;

    private PartialPoint(Field key, PlantNames named, int states, int inputs) {
        this.key = key;
        this.states = states;
        names = Stream.concat(named.states(states).stream(), named.inputs(inputs).stream())
                .toList();
        values = new double[states + inputs];
        slack = new double[states + inputs];
        Arrays.fill(values, Double.NaN);
    }

    /** Reads a list of all states, or a group with the keys "state" and "input", and names. */
    static PartialPoint read(Field key, PlantNames names, int states, int inputs) {
        PartialPoint point = new PartialPoint(key, names, states, inputs);
        if (!(key.value() instanceof Node.Mapping)) {
            return point.part(key, 0, states);
        }
        Checked<PartialPoint> read = key.section(keys -> {
            Checked.all(
                    () -> point.part(keys.optional("state"), 0, states),
                    () -> point.part(keys.optional("input"), states, states + inputs),
                    () -> point.named(keys, 0, states + inputs, List.of("state", "input")));
            return point;
        });
        return read.get();
    }

    /** Reads a list of all states, or some of them by name. The others are then those of {@code rest}. */
    static Matrix state(Field key, PlantNames names, Matrix rest) {
        return new PartialPoint(key, names, rest.rows(), 0)
                .part(key, 0, rest.rows())
                .filled(rest, 0);
    }

    boolean byName() {
        return byName;
    }

    boolean isEmpty() {
        return Arrays.stream(values).allMatch(Double::isNaN);
    }

    boolean hasEveryState() {
        return Arrays.stream(values, 0, states).noneMatch(Double::isNaN);
    }

    boolean hasAnInput() {
        return Arrays.stream(values, states, values.length).anyMatch(value -> !Double.isNaN(value));
    }

    /** Returns the point, with another's entries for those left out. */
    Setpoint or(Setpoint rest) {
        return new Setpoint(filled(rest.state(), 0), filled(rest.input(), states));
    }

    /** Returns equilibria with these entries. If there is none, it may take those that have them to about their printed digits. */
    List<Found> equilibria(EquilibriumSearch search, int most, boolean refines) {
        List<Found> found = isEmpty() ? List.of() : search.complete(values.clone(), most);
        Optional<double[]> refined = found.isEmpty() && refines ? search.refine(values, slack) : Optional.empty();
        refined.ifPresent(better ->
                key.warn("this is an equilibrium only to about its printed digits, so it was refined: "
                        + listed(
                                j -> Math.abs(better[j] - values[j]) > 0,
                                j -> " from " + Setpoints.spelled(values[j]) + " to " + Setpoints.spelled(better[j]))));
        return refined.map(better -> search.complete(better, most)).orElse(found);
    }

    String noneFound() {
        return "no equilibrium was found with "
                + listed(j -> !Double.isNaN(values[j]), j -> " = " + Echo.rounded(values[j]))
                + "; change an entry, or leave one out to have it solved for";
    }

    String notUnique(List<Integer> undetermined) {
        return "the equilibrium is not unique: the entries given do not determine "
                + undetermined.stream().map(names::get).collect(Collectors.joining(", "))
                + (undetermined.size() == 1 ? "; give it too" : "; give one or more of them too");
    }

    /** Spells an equilibrium's entries that were left out. */
    String solved(Setpoint point) {
        double[] entries = EquilibriumSearch.entries(point);
        return "{" + listed(j -> Double.isNaN(values[j]), j -> ": " + Setpoints.spelled(entries[j])) + "}";
    }

    /** Lists the names of some entries, each with a text behind it. */
    private String listed(IntPredicate chosen, IntFunction<String> text) {
        return IntStream.range(0, values.length)
                .filter(chosen)
                .mapToObj(j -> names.get(j) + text.apply(j))
                .collect(Collectors.joining(", "));
    }

    private Matrix filled(Matrix rest, int from) {
        return Matrix.column(IntStream.range(0, rest.rows())
                .mapToDouble(i -> Double.isNaN(values[from + i]) ? rest.get(i, 0) : values[from + i])
                .toArray());
    }

    private PartialPoint part(Field part, int from, int to) {
        Node value = part.value();
        if (value instanceof Node.Mapping) {
            return part.section(keys -> named(keys, from, to, List.of())).get();
        } else if (value != null) {
            String why = "a list with an entry for each " + (from == 0 ? "state" : "input");
            Matrix list = Matrices.shaped(part, Matrices.read(part).get(), to - from, 1, why);
            List<Node> typed = Cells.of(value).entries().toList();
            IntStream.range(0, to - from).forEach(i -> put(from + i, list.get(i, 0), typed.get(i)));
        }
        return this;
    }

    private PartialPoint named(Section keys, int from, int to, List<String> others) {
        List<String> allowed = names.subList(from, to);
        allowed.forEach(keys::optional);
        List<String> written =
                keys.keys().stream().filter(name -> !others.contains(name)).toList();
        Checked.each(written, name -> {
            int index = from + allowed.indexOf(PlantNames.normalised(name));
            if (index < from) {
                // The section reports a name that it does not know.
                throw new Checked.Reported();
            }
            byName = true;
            Field entry = keys.optional(name);
            if (entry.value() != null && !Double.isNaN(values[index])) {
                throw entry.refuse("this entry is given twice; keep one");
            } else if (entry.value() != null) {
                put(index, entry.read(Matrices.ENTRY).get(), entry.value());
            }
        });
        return this;
    }

    /**
     * A book rounds its parameters too, so a decimal may be off by two in its last digit. A whole number must be the nearest one.
     * Neither may be off by more than 15%.
     */
    private void put(int index, double value, Node typed) {
        BigDecimal digits = new BigDecimal(typed.shortText().replace("_", "").replace(',', '.'));
        values[index] = value;
        slack[index] = Math.min(
                0.15 * Math.abs(value),
                (digits.scale() > 0 ? 2 : 0.49) * digits.ulp().doubleValue());
    }
}
