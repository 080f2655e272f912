package dev.holdoff.scenario.section;

import dev.holdoff.loop.Labels;
import dev.holdoff.model.Measurement;
import dev.holdoff.model.Plant;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Checked;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Node;
import dev.holdoff.scenario.yaml.Section;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The keys {@code plant.units} and {@code plant.outputs}, which names the measured outputs. Both only label results.
 *
 * @param outputs empty if they were not named
 * @param units as they were given
 */
record UnitKeys(Labels labels, List<String> outputs, Map<String, String> units) {
    private static final int MAX_LENGTH = 24;

    static UnitKeys read(
            Section keys, Checked<Plant> plant, Checked<PlantNames> names, Checked<Measurement> measurement) {
        Field outputsKey = keys.optional("outputs");
        Field unitsKey = keys.optional("units");
        List<String> named = PlantNames.list(outputsKey, false).get();
        List<String> states = names.get().states(plant.get().states());
        List<String> inputs = names.get().inputs(plant.get().inputs());
        int count = measurement.find() == null ? 0 : measurement.get().outputs();
        PlantNames.requireCount(outputsKey, named, count);
        List<String> outputs = named.isEmpty() ? all(count, i -> Labels.symbol("y", i, count)) : named;
        List<String> known = Stream.of(states, inputs, outputs)
                .flatMap(List::stream)
                .distinct()
                .toList();
        Map<String, String> units =
                unitsKey.section(section -> units(section, known)).get();
        Function<String, Labels.Label> label = name -> new Labels.Label(name, units.getOrDefault(name, ""));
        List<Labels.Label> ofStates = states.stream().map(label).toList();
        List<Labels.Label> ofOutputs = all(count, i -> {
            String inherited = inherited(measurement.get().c().row(i), ofStates);
            return new Labels.Label(outputs.get(i), units.getOrDefault(outputs.get(i), inherited));
        });
        return new UnitKeys(new Labels(ofStates, inputs.stream().map(label).toList(), ofOutputs), named, units);
    }

    /** An output that is simply one of the states has its unit. */
    private static String inherited(double[] row, List<Labels.Label> states) {
        int[] seen = IntStream.range(0, row.length).filter(i -> row[i] != 0).toArray();
        return seen.length == 1 && row[seen[0]] == 1 ? states.get(seen[0]).unit() : "";
    }

    private static Map<String, String> units(Section keys, List<String> known) {
        Map<String, String> units = new LinkedHashMap<>();
        for (String key : keys.keys()) {
            Field field = keys.optional(key);
            String name = PlantNames.normalised(key);
            if (known.contains(name)) {
                Optional.ofNullable(field.read(UnitKeys::unit).value()).ifPresent(unit -> units.put(name, unit));
            } else {
                field.problem("no state, input or output has this name; they are " + String.join(", ", known));
            }
        }
        return units;
    }

    private static String unit(Node node) {
        String unit = node instanceof Node.Scalar scalar ? PlantNames.normalised(scalar.text()) : null;
        if (unit == null || unit.length() > MAX_LENGTH || unit.matches("(?s).*[\\p{C}\\p{Zl}\\p{Zp}].*")) {
            throw BadValue.expected("a unit of up to " + MAX_LENGTH + " characters on one line, such as m/s", node);
        }
        return unit;
    }

    private static <T> List<T> all(int count, IntFunction<T> each) {
        return IntStream.range(0, count).mapToObj(each).toList();
    }

    void write(ResolvedText yaml) {
        yaml.texts("outputs", outputs);
        if (!units.isEmpty()) {
            yaml.group("units", () -> units.forEach(yaml::text));
        }
    }
}
