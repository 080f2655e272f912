package dev.holdoff.scenario.section;

import static dev.holdoff.scenario.yaml.Checked.attempt;
import static java.util.Objects.requireNonNull;

import dev.holdoff.loop.TimeSignal;
import dev.holdoff.loop.Tracking;
import dev.holdoff.loop.equations.Expression;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Measurement;
import dev.holdoff.model.Plant;
import dev.holdoff.model.design.Controllability;
import dev.holdoff.scenario.value.Matrices;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.yaml.Checked;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Node;
import dev.holdoff.scenario.yaml.Section;
import java.time.Duration;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys {@code controller.track} and {@code controller.reference}. */
public final class TrackingKeys {
    static final String TRACK = "track";
    private static final String REFERENCE = "reference";

    private TrackingKeys() {}

    /** Returns whether a scenario has integrators, before its sections have been read. */
    public static boolean given(Node.Mapping document) {
        return document.get("controller", TRACK).isPresent();
    }

    /** Returns null if nothing is tracked. */
    static @Nullable Tracking read(Section keys, Checked<PlantSection> plant, Checked<Duration> period) {
        Field key = keys.optional(TRACK);
        Field referenceKey = keys.optional(REFERENCE);
        if (!key.given()) {
            referenceKey.forbid("a reference is for a tracked output; name that in controller.track");
            return null;
        }
        PlantSection section = plant.get();
        Matrix outputs = outputs(key, section);
        TimeSignal reference = attempt(() ->
                        TimeSignals.read(referenceKey, outputs.rows(), "tracked output", section.parameters(), null))
                .value();
        Tracking tracking = new Tracking(
                outputs, section.continuous() ? (double) period.get().toNanos() / 1e9 : 1, reference);
        Measurement measurement = section.measurement();
        if (measurement != null && !tracking.measuredBy(measurement)) {
            key.warn("this does not follow from the outputs in plant.c, so the filter's estimate is integrated, "
                    + "and a load or a wrong model leaves an offset; measure what is tracked");
        }
        requireHoldable(key, tracking, section.plant());
        return tracking;
    }

    static void write(ResolvedText yaml, Tracking tracking) {
        yaml.matrix(TRACK, tracking.outputs());
        TimeSignal reference = tracking.reference();
        TimeSignals.write(yaml, REFERENCE, reference);
        if (reference != null) {
            // The controller predicts by the reference. Its values show a parameter that differs.
            yaml.derived(() -> {
                List<String> texts =
                        reference.entries().stream().map(Expression::text).toList();
                yaml.value(REFERENCE, ResolvedText.bracketed(texts).replace(" ", ""));
                yaml.list(
                        "reference_values",
                        reference.entries().stream()
                                .flatMapToDouble(TrackingKeys::probes)
                                .toArray());
            });
        }
    }

    private static DoubleStream probes(Expression entry) {
        return DoubleStream.iterate(1e-3, time -> time < 1e6, time -> 1.1 * time)
                .map(time -> entry.valueAt(new double[] {time}))
                .filter(Double::isFinite);
    }

    /** Returns a name for each tracked output: that of the state which it is, or else z. */
    public static List<String> outputNames(Tracking tracking, PlantNames names) {
        return IntStream.range(0, tracking.count())
                .mapToObj(i -> tracking.stateOf(i) >= 0
                        ? names.state(tracking.stateOf(i), tracking.states())
                        : tracking.count() == 1 ? "z" : "z_" + (i + 1))
                .toList();
    }

    /** Returns a name for each of the design's states, which are the plant's and then the integrators. */
    public static List<String> designStates(int states, @Nullable Tracking tracking, PlantNames names) {
        return Stream.concat(
                        names.states(states).stream(),
                        tracking == null
                                ? Stream.empty()
                                : outputNames(tracking, names).stream().map(name -> "the integral of " + name))
                .toList();
    }

    private static Matrix outputs(Field key, PlantSection section) {
        int n = section.plant().states();
        List<String> states = section.names().states(n);
        List<String> words = requireNonNull(key.value()).items().stream()
                .map(item -> PlantNames.normalised(item.text()))
                .toList();
        if (words.stream().anyMatch(word -> states.contains(word) || word.matches("[\\p{L}_][\\p{L}\\w ]*"))) {
            for (String word : words) {
                if (!states.contains(word)) {
                    throw key.refuse((word.isEmpty() ? "a row" : Echo.quoted(word))
                            + " is not the name of a state; give rows of numbers, or names from "
                            + String.join(", ", states));
                }
            }
            return Matrix.of(words.stream()
                    .map(word -> Matrix.identity(n).row(states.indexOf(word)))
                    .toArray(double[][]::new));
        }
        return Matrices.outputs(key, Matrices.read(key).get(), n, "tracked output");
    }

    private static void requireHoldable(Field key, Tracking tracking, Plant plant) {
        if (tracking.count() > plant.inputs()) {
            throw key.refuse("there are " + tracking.count() + " tracked outputs, but " + plant.inputs()
                    + (plant.inputs() == 1 ? " input" : " inputs") + " can hold only " + plant.inputs()
                    + " at a reference; track fewer");
        }
        if (tracking.states() + tracking.count() > Matrices.MAX_SIDE) {
            throw key.refuse("the states and the integrators together may be " + Matrices.MAX_SIDE + " at most");
        }
        Plant augmented = tracking.augment(plant);
        if (Controllability.uncontrollablePole(augmented.a(), augmented.b()) >= Modes.UNDAMPED) {
            throw key.refuse(
                    tracking.count() == 1
                            ? "no steady input can hold this output at a reference: at rest it is always the same, "
                                    + "as the speed of a position is (the plant has a zero at s = 0); track another"
                            : "the inputs cannot hold these outputs at independent references: at rest, one of them "
                                    + "is fixed or follows from the others; track fewer, or others");
        }
    }
}
