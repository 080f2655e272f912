package dev.holdoff.scenario.section;

import dev.holdoff.model.Matrix;
import dev.holdoff.model.Measurement;
import dev.holdoff.model.Plant;
import dev.holdoff.model.design.Kalman;
import dev.holdoff.scenario.value.Matrices;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Section;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The keys {@code plant.c} and {@code plant.measurement_variance}. */
final class MeasurementKeys {
    private MeasurementKeys() {}

    /** Returns the measurement, or null if there is none or it has a problem. The plant is null if it has problems of its own. */
    static @Nullable Measurement read(Section keys, @Nullable Plant plant, List<String> names) {
        Field cKey = keys.optional("c");
        if (!cKey.given() && !keys.optional("measurement_variance").given()) {
            return null;
        }
        int n = plant == null ? 0 : plant.states();
        Matrix written = Matrices.read(cKey);
        Matrix c = n == 0
                ? null
                : !cKey.given()
                        ? Matrix.identity(n)
                        : written == null
                                ? null
                                : Matrices.shaped(
                                        cKey,
                                        written,
                                        written.columns() == 1 && n > 1
                                                ? 1
                                                : n == 1 ? written.entries().length : written.rows(),
                                        n,
                                        "a row for each output, and a column for each state");
        int outputs = c == null ? 0 : c.rows();
        Field varianceKey = keys.required("measurement_variance");
        Matrix variance = Matrices.symmetric(
                varianceKey,
                outputs,
                outputs == 1 ? "the measurement's variance" : "the measurement's covariance",
                true);
        if (plant == null || c == null || variance == null || !detectable(cKey, plant, c, names)) {
            return null;
        }
        Measurement measurement = new Measurement(c, variance);
        try {
            Kalman.of(plant, measurement);
            return measurement;
        } catch (IllegalArgumentException e) {
            varianceKey.problem("the Kalman filter cannot be computed accurately (" + e.getMessage()
                    + "); bring this and plant.noise_variance closer in size, or use other units");
            return null;
        }
    }

    static void write(ResolvedText yaml, Measurement measurement) {
        yaml.numberOrMatrix("c", measurement.c());
        yaml.numberOrMatrix("measurement_variance", measurement.variance());
    }

    private static boolean detectable(Field key, Plant plant, Matrix c, List<String> names) {
        Matrix.Eigenvalue pole = Kalman.unobservablePole(plant.a(), c);
        if (pole.magnitude() < 1 - 1e-9) {
            return true;
        }
        String imaginary =
                Math.abs(pole.imaginary()) < 1e-7 ? "" : " ± " + Echo.rounded(Math.abs(pole.imaginary())) + "i";
        key.problem("the plant is not detectable: no output shows the mode whose pole, per tick, is "
                + Echo.rounded(pole.real()) + imaginary + ", and it does not die out by itself; measure "
                + hiddenStates(plant, c, names) + " too");
        return false;
    }

    /** Names the states of which any one, measured as well, would show more. */
    private static String hiddenStates(Plant plant, Matrix c, List<String> names) {
        int n = plant.states();
        String states = IntStream.range(0, n)
                .filter(i -> Kalman.unobservablePole(
                                        plant.a(), c.vstack(Matrix.identity(n).block(i, 0, 1, n)))
                                .magnitude()
                        < 1 - 1e-9)
                .mapToObj(i -> names.isEmpty() ? "state " + (i + 1) : names.get(i))
                .collect(Collectors.joining(" or "));
        return states.isEmpty() ? "more states" : states;
    }
}
