package dev.holdoff.scenario.section;

import static dev.holdoff.scenario.yaml.Checked.attempt;

import dev.holdoff.loop.InputLimits;
import dev.holdoff.loop.Labels;
import dev.holdoff.loop.Setpoint;
import dev.holdoff.loop.TimeSignal;
import dev.holdoff.loop.equations.Equations;
import dev.holdoff.loop.equations.Expression;
import dev.holdoff.loop.plant.EquationPlant;
import dev.holdoff.loop.plant.Equilibria;
import dev.holdoff.loop.plant.LinearPlant;
import dev.holdoff.loop.plant.TruePlant;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Measurement;
import dev.holdoff.model.Noise;
import dev.holdoff.model.Plant;
import dev.holdoff.model.design.Controllability;
import dev.holdoff.model.design.Discretization;
import dev.holdoff.model.design.Kalman;
import dev.holdoff.scenario.value.Matrices;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.value.Words;
import dev.holdoff.scenario.yaml.Checked;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Node;
import dev.holdoff.scenario.yaml.Section;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The section {@code plant}.
 *
 * @param plant the linear model from tick to tick, with the initial state as it was given
 * @param ownFilter the filter with the user's gain, or null if there is none
 */
public record PlantSection(
        Plant plant,
        Dynamics dynamics,
        boolean continuous,
        Duration period,
        PlantNames names,
        UnitKeys units,
        InputLimits limits,
        @Nullable Measurement measurement,
        @Nullable Kalman ownFilter,
        @Nullable Expression failsWhen,
        @Nullable TimeSignal load,
        @Nullable ActualKeys actual,
        Drawing drawing,
        boolean initialStateGiven) {
    /** Reads the section, whose formulas have been worked out. */
    public static PlantSection read(Section keys, Checked<Duration> period, Formulas.Inlined formulas) {
        boolean byEquations = keys.optional("equations").given();
        Checked<PlantNames> names = attempt(() -> PlantNames.read(keys, byEquations));
        Checked<Matrix> a = attempt(() -> byEquations ? null : Dynamics.square(keys.required("a")));
        Checked<EquationKeys> definitions = attempt(() -> EquationKeys.read(keys, names));
        Field failureKey = keys.optional(FailureKey.KEY);
        if (definitions.valid()) {
            definitions.get().warnOfUnused(namesOutsideTheEquations(formulas));
        }
        Checked<Boolean> continuous = keys.optional("continuous").read(Words::flag, false);
        // The limits help to choose among equilibria, but the inputs of a linear plant are known only from b.
        Checked<Dynamics> linear = attempt(() -> byEquations ? null : Dynamics.byMatrices(keys, a, definitions));
        Checked<Integer> inputs = byEquations
                ? names.map(its -> its.inputs().size())
                : linear.map(its -> its.b().columns());
        Checked<InputLimits> limits = attempt(() -> LimitKeys.read(keys, inputs));
        Checked<Dynamics> dynamics =
                byEquations ? attempt(() -> Dynamics.byEquations(keys, definitions, limits, continuous)) : linear;
        Checked<Integer> states = (byEquations ? dynamics.map(Dynamics::a) : a).map(Matrix::rows);
        Checked<Double> seconds =
                continuous.map(sampled -> sampled ? (double) period.get().toNanos() / 1e9 : 0);
        Checked<Plant> plant = attempt(() -> model(keys, names, dynamics, states, seconds));
        Checked<Drawing> drawing = attempt(() -> drawing(keys.optional("drawing"), states));

        Checked<Measurement> measurement = attempt(() -> MeasurementKeys.read(keys, plant, names));
        Checked<Expression> failsWhen =
                failureKey.read(node -> FailureKey.read(node, plant.get().states(), names.get(), definitions.get()));
        Field gainKey = keys.optional("filter_gain");
        Checked<Kalman> ownFilter = Matrices.read(gainKey)
                .map(gain -> MeasurementKeys.ownFilter(gainKey, gain, plant.get(), measurement.get()));
        Checked<UnitKeys> units = attempt(() -> UnitKeys.read(keys, plant, names, measurement));
        Field actualKey = keys.optional("actual");
        Field loadKey = keys.optional("load");
        Checked<ActualKeys> actual = plant.map(its -> new ActualKeys.Model(
                        its, dynamics.get(), measurement.find(), period.get(), seconds.get(), formulas.entries()))
                .map(model -> actualKey
                        .section(inside -> ActualKeys.read(inside, model, loadKey.value()))
                        .find());
        ActualParameters trueParameters = actual.map(its -> its.parameters).value();
        Checked<TimeSignal> load = plant.map(its -> TimeSignals.read(
                loadKey, its.inputs(), "input", definitions.get().parameters(), trueParameters));
        // The other sections can be checked without the keys whose problems are passed over here.
        PlantSection section = new PlantSection(
                plant.get(),
                dynamics.get(),
                continuous.get(),
                period.orElse(Duration.ZERO),
                names.get(),
                units.get(),
                limits.get(),
                measurement.value(),
                ownFilter.value(),
                failsWhen.value(),
                load.value(),
                actual.value(),
                drawing.get(),
                keys.optional("initial_state").given());
        requireStabilisable(byEquations ? section.dynamics.key() : keys.optional("b"), section.plant);
        return section;
    }

    /** A formula, the failure condition, the load or the reference may be the only use of a parameter. */
    private static Set<String> namesOutsideTheEquations(Formulas.Inlined formulas) {
        Node document = formulas.document();
        Stream<String> words = Stream.of(
                        document.get("plant", FailureKey.KEY),
                        document.get("plant", "load"),
                        document.get("controller", "reference"))
                .flatMap(Optional::stream)
                .flatMap(Expressions::words);
        return Stream.concat(formulas.names().stream(), words).collect(Collectors.toSet());
    }

    public TruePlant truePlant() {
        if (actual != null) {
            return actual.plant;
        }
        Equations equations = equations();
        return equations == null ? new LinearPlant(plant) : new EquationPlant(equations, period, continuous, plant);
    }

    public Labels labels() {
        return units.labels();
    }

    /** Returns the text of each parameter. */
    Map<String, String> parameters() {
        return dynamics.definitions().parameters();
    }

    Setpoint operatingPoint() {
        return Objects.requireNonNullElse(dynamics.point(), Setpoint.zero(plant));
    }

    Equilibria equilibria() {
        Equations equations = equations();
        return equations == null ? Equilibria.of(plant) : Equilibria.of(equations, continuous);
    }

    private @Nullable Equations equations() {
        return dynamics.point() == null ? null : dynamics.definitions().equations();
    }

    /** A continuous plant is written as it was given, so that it goes on following the period. */
    public void write(ResolvedText yaml) {
        // The processes agree on the sampled plant, however it was written.
        yaml.derived(() -> {
            yaml.matrix("a", plant.a());
            yaml.matrix("b", plant.b());
        });
        yaml.locally(() -> {
            names.write(yaml);
            units.write(yaml);
            dynamics.write(yaml);
            if (continuous) {
                yaml.value("continuous", "true");
            }
        });
        yaml.numberOrMatrix("noise_variance", plant.noiseVariance());
        yaml.value("noise", plant.noise());
        Runnable initial =
                () -> yaml.numberOrList("initial_state", plant.initialState().entries());
        if (initialStateGiven) {
            initial.run();
        } else {
            yaml.implied(initial, "the default, the operating point");
        }
        LimitKeys.write(yaml, limits);
        FailureKey.write(yaml, failsWhen);
        TimeSignals.write(yaml, "load", load);
        if (measurement != null) {
            MeasurementKeys.write(yaml, measurement, ownFilter);
        }
        if (actual != null) {
            actual.write(yaml);
        }
        if (drawing != Drawing.NONE) {
            yaml.locally(() -> yaml.value("drawing", drawing));
        }
    }

    /** The seconds are 0 for a discrete plant. */
    private static Plant model(
            Section keys,
            Checked<PlantNames> names,
            Checked<Dynamics> read,
            Checked<Integer> states,
            Checked<Double> seconds) {
        Field varianceKey = keys.required("noise_variance");
        Checked<Matrix> variance =
                Matrices.read(varianceKey).map(written -> noiseVariance(varianceKey, written, states.get()));
        Checked<Noise> noise = keys.optional("noise").read(Words.oneOf(Noise.class), Noise.GAUSSIAN);
        Matrix initial = initialState(keys, names, read, states);
        Dynamics dynamics = read.get();
        Discretization model =
                seconds.get() == 0 ? new Discretization(dynamics.a(), dynamics.b()) : dynamics.sampled(seconds.get());
        Plant plant = new Plant(model.a(), model.b(), variance.get(), noise.get(), initial);
        PlantNames.requireCount(keys.optional("states"), names.get().states(), plant.states());
        PlantNames.requireCount(keys.optional("inputs"), names.get().inputs(), plant.inputs());
        return plant;
    }

    static Matrix noiseVariance(Field key, Matrix written, int states) {
        return Matrices.symmetric(key, written, states, states == 1 ? "a variance" : "a covariance", false);
    }

    /** The states that it does not name are at the operating point, which is zero for a linear plant. */
    private static Matrix initialState(
            Section keys, Checked<PlantNames> names, Checked<Dynamics> dynamics, Checked<Integer> states) {
        Field key =
                keys.optional("equations").given() ? keys.optional("initial_state") : keys.required("initial_state");
        // A missing key is reported, and so is a wrong number in a list, even if the number of states is not known.
        if (!key.given() || !(states.valid() || key.value() instanceof Node.Mapping)) {
            Matrices.read(key).find();
        }
        int n = states.get();
        PlantNames known = names.orElse(PlantNames.NONE);
        Matrix rest = dynamics.map(Dynamics::point).map(Setpoint::state).orElse(Matrix.zero(n, 1));
        return PartialPoint.state(key, known.states().size() == n ? known : PlantNames.NONE, rest);
    }

    private static void requireStabilisable(Field key, Plant plant) {
        double uncontrollablePole = Controllability.uncontrollablePole(plant.a(), plant.b());
        if (!(uncontrollablePole < Modes.UNDAMPED)) {
            throw key.refuse((key.path().endsWith("equations")
                            ? "the linear model at the operating point"
                            : "this pair of a and b")
                    + " cannot be stabilised: no input reaches a pole of magnitude "
                    + Echo.rounded(uncontrollablePole));
        }
    }

    private static Drawing drawing(Field key, Checked<Integer> states) {
        Drawing drawing = key.read(Words.oneOf(Drawing.class), Drawing.NONE).get();
        if (drawing == Drawing.CART_POLE && states.get() != 4) {
            key.problem("a cart-pole has 4 states: position, speed, angle and angular speed");
        }
        return drawing;
    }
}
