package dev.holdoff.scenario.section;

import dev.holdoff.model.Matrix;
import dev.holdoff.model.Measurement;
import dev.holdoff.model.Plant;
import dev.holdoff.model.design.Kalman;
import dev.holdoff.scenario.value.Matrices;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.yaml.Checked;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Section;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The keys {@code plant.c}, {@code plant.measurement_variance} and {@code plant.filter_gain}. */
final class MeasurementKeys {
    private MeasurementKeys() {}

    /** Returns the measurement, or null if there is none. */
    static @Nullable Measurement read(Section keys, Checked<Plant> model, Checked<PlantNames> names) {
        if (keys.given(List.of("c", "measurement_variance", "filter_gain")).isEmpty()) {
            return null;
        }
        Field cKey = keys.optional("c");
        Field varianceKey = keys.required("measurement_variance");
        Checked<Matrix> outputs = Matrices.read(cKey)
                .map(written -> Matrices.outputs(cKey, written, model.get().states(), "output"));
        Matrix written = Matrices.read(varianceKey).get();
        Plant plant = model.get();
        Matrix c = Objects.requireNonNullElse(outputs.find(), Matrix.identity(plant.states()));
        String what = c.rows() == 1 ? "the measurement's variance" : "the measurement's covariance";
        Measurement measurement = new Measurement(c, Matrices.symmetric(varianceKey, written, c.rows(), what, true));
        Modes.undetectable(plant.a(), c).ifPresent(mode -> {
            throw cKey.refuse("the plant is not detectable: no output shows " + mode + "; measure "
                    + Modes.revealingStates(plant.a(), c, names.get().states()) + " too");
        });
        try {
            Kalman.of(plant, measurement);
            return measurement;
        } catch (IllegalArgumentException e) {
            throw varianceKey.refuse("the Kalman filter cannot be computed accurately (" + e.getMessage()
                    + "); bring this and plant.noise_variance closer in size, or use other units");
        }
    }

    /** Returns the filter with the user's gain. */
    static Kalman ownFilter(Field key, Matrix written, Plant plant, Measurement measurement) {
        String why = "a row for each state, and a column for each output";
        Matrix gain = Matrices.shaped(key, written, plant.states(), measurement.outputs(), why);
        try {
            return Kalman.withGain(plant, measurement, gain);
        } catch (IllegalArgumentException e) {
            throw key.refuse(e.getMessage()
                    + "; H corrects each tick's prediction, s = prior + H (y − C prior), so it is not the gain of a"
                    + " continuous observer, nor a predictor's A H");
        }
    }

    static void write(ResolvedText yaml, Measurement measurement, @Nullable Kalman ownFilter) {
        yaml.numberOrMatrix("c", measurement.c());
        yaml.numberOrMatrix("measurement_variance", measurement.variance());
        if (ownFilter != null) {
            yaml.locally(() -> yaml.numberOrMatrix("filter_gain", ownFilter.gain()));
        }
    }
}
