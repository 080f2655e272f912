package dev.holdoff.scenario.section;

import dev.holdoff.loop.equations.EquationException;
import dev.holdoff.loop.equations.Equations;
import dev.holdoff.loop.equations.Expression;
import dev.holdoff.loop.plant.ActualPlant;
import dev.holdoff.loop.plant.DrawnParameter;
import dev.holdoff.loop.plant.FormulaMatrix;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Measurement;
import dev.holdoff.model.Plant;
import dev.holdoff.model.design.Discretization;
import dev.holdoff.scenario.value.Matrices;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.yaml.Checked;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Node;
import dev.holdoff.scenario.yaml.Section;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The key {@code plant.actual}: the true plant, where it differs from the model. What it leaves out is the model's, with any formulas
 * worked out again for the true parameters.
 */
final class ActualKeys {
    private static final List<String> MATRICES = List.of("a", "b", "noise_variance", "measurement_variance");

    /**
     * The rest of the section.
     *
     * @param seconds the period, or 0 for a discrete plant
     * @param formulas see {@link Formulas.Inlined#entries}
     */
    record Model(
            Plant plant,
            Dynamics dynamics,
            @Nullable Measurement measurement,
            Duration period,
            double seconds,
            Map<String, List<String>> formulas) {}

    final ActualParameters parameters;
    final ActualPlant plant;

    private final Model model;
    private final Equations equations;

    /** The matrices that were given, by their keys. */
    private final Map<String, Matrix> matrices;

    /** The names on which the true plant depends. */
    private final Set<String> used = new HashSet<>();

    private ActualKeys(Model model, ActualParameters parameters, Map<String, Matrix> matrices) {
        this.model = model;
        this.parameters = parameters;
        this.matrices = matrices;
        Dynamics dynamics = model.dynamics();
        Measurement measurement = model.measurement();
        List<String> drawn =
                parameters.drawn().stream().map(DrawnParameter::name).toList();
        equations = dynamics.definitions().equations().withParameters(parameters.fixed(), drawn);
        equations.states().stream()
                .map(dynamics.definitions().rightSides()::get)
                .forEach(this::parse);
        plant = new ActualPlant(
                List.copyOf(parameters.drawn()),
                dynamics.point() == null
                        ? new ActualPlant.ByMatrices(
                                withFormulas("a", dynamics.a()), withFormulas("b", dynamics.b()), model.seconds())
                        : new ActualPlant.ByEquations(equations, model.period(), model.seconds() > 0),
                withFormulas("noise_variance", model.plant().noiseVariance()),
                measurement == null
                        ? null
                        : new ActualPlant.Output(
                                withFormulas("c", measurement.c()),
                                withFormulas("measurement_variance", measurement.variance())),
                model.plant());
    }

    /** Returns null if the key says nothing. */
    static @Nullable ActualKeys read(Section keys, Model model, @Nullable Node load) {
        EquationKeys definitions = model.dynamics().definitions();
        Field parametersKey = keys.optional("parameters");
        Checked<ActualParameters> read = parametersKey.section(names -> ActualParameters.read(names, definitions));
        Map<String, Matrix> matrices =
                PlantNames.byName(keys.given(MATRICES), keys::optional, (name, key) -> matrix(key, name, model));
        ActualParameters parameters = read.get();
        if (matrices.isEmpty() && parameters.typed().isEmpty()) {
            return null;
        }
        try {
            ActualKeys actual = new ActualKeys(model, parameters, matrices);
            actual.requireSound(keys);
            actual.used.addAll(TimeSignals.names(load, definitions.parameters()));
            for (String name : parameters.typed().keySet()) {
                if (!actual.used.contains(name)) {
                    parametersKey.warn("neither the true plant's motion nor its noise depends on " + name
                            + ", so this changes nothing; limits, the start and the controller stay the model's");
                }
            }
            return actual;
        } catch (EquationException e) {
            throw parametersKey.refuse("with these values, "
                    + (e.definition().isEmpty() ? "" : "in " + e.definition() + ", ") + e.getMessage());
        }
    }

    private static Matrix matrix(Field key, String name, Model model) {
        Measurement measurement = model.measurement();
        int n = model.plant().states();
        if (key.value() instanceof Node.Mapping) {
            throw key.refuse(
                    "only a parameter can be drawn; write this as a formula of one, and draw that in plant.actual.parameters");
        } else if (name.equals("noise_variance")) {
            return PlantSection.noiseVariance(key, Matrices.read(key).get(), n);
        } else if (name.equals("measurement_variance")) {
            if (measurement == null) {
                throw key.refuse("the model's sensor knows the state exactly; give plant.measurement_variance too");
            }
            return Matrices.symmetric(
                    key, Matrices.read(key).get(), measurement.outputs(), "the measurement's covariance", false);
        } else if (model.dynamics().point() != null) {
            throw key.refuse("this plant is given by equations; change them through plant.actual.parameters");
        }
        int columns = name.equals("a") ? n : model.plant().inputs();
        return Matrices.shaped(key, Matrices.read(key).get(), n, columns, "the shape of plant." + name);
    }

    private void requireSound(Section keys) {
        double[] drawn = parameters.means();
        String when = drawn.length == 0 ? "" : "with each drawn parameter at its mean, ";
        ActualPlant.Output output = plant.output();
        if (!FormulaMatrix.isCovariance(plant.noiseVariance().at(drawn))) {
            throw keys.refuse(when + "the true noise_variance is negative or undefined");
        } else if (output != null
                && !FormulaMatrix.isCovariance(output.variance().at(drawn))) {
            throw keys.refuse(when + "the true measurement_variance is negative or undefined");
        } else if (output != null && !finite(output.c().at(drawn))) {
            throw keys.refuse(when + "an entry of the true c is no finite number");
        } else if (plant.motion() instanceof ActualPlant.ByMatrices linear) {
            Discretization sampled = linear.sampled(drawn);
            if (!finite(sampled.a().hstack(sampled.b()))) {
                throw keys.refuse(
                        when + "an entry of the true a or b is no finite number, or overflows within one period");
            }
        }
    }

    private static boolean finite(Matrix matrix) {
        return Arrays.stream(matrix.entries()).allMatch(entry -> Math.abs(entry) <= 1e150);
    }

    /** Only the sensor's process moves the plant, so the others need not agree. */
    void write(ResolvedText yaml) {
        yaml.locally(() -> yaml.group("actual", () -> {
            parameters.write(yaml);
            matrices.forEach(yaml::numberOrMatrix);
        }));
    }

    private FormulaMatrix withFormulas(String name, Matrix ofModel) {
        Matrix numbers = matrices.getOrDefault(name, ofModel);
        List<String> texts = model.formulas()
                .getOrDefault((matrices.containsKey(name) ? "plant.actual." : "plant.") + name, List.of());
        int size = numbers.entries().length;
        Map<Integer, Expression> formulas = new HashMap<>();
        // A covariance may be given by its diagonal, or by one number for all of that.
        boolean diagonal = texts.size() < size;
        for (int i = 0; !texts.isEmpty() && i < (diagonal ? numbers.rows() : size); i++) {
            String text = texts.get(i % texts.size());
            if (!text.isEmpty()) {
                formulas.put(diagonal ? i * (numbers.columns() + 1) : i, parse(text));
            }
        }
        int first = equations.states().size() + equations.inputs().size();
        Matrix filled = new FormulaMatrix(numbers, formulas, first)
                .at(new double[parameters.drawn().size()]);
        formulas.values()
                .removeIf(formula -> IntStream.range(
                                first, first + parameters.drawn().size())
                        .noneMatch(formula::reads));
        return new FormulaMatrix(filled, Map.copyOf(formulas), first);
    }

    private Expression parse(String text) {
        Expression expression = equations.scope().parse(text);
        used.addAll(expression.names());
        return expression;
    }
}
