package dev.holdoff.scenario.section;

import dev.holdoff.model.Matrix;
import dev.holdoff.model.Measurement;
import dev.holdoff.model.Noise;
import dev.holdoff.model.Plant;
import dev.holdoff.model.design.Controllability;
import dev.holdoff.model.design.Discretization;
import dev.holdoff.scenario.value.Matrices;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.value.Words;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Section;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The section {@code plant}.
 *
 * @param written with a and b as given, so that a continuous plant goes on following the period in a written scenario
 */
public record PlantSection(
        Plant plant,
        Plant written,
        boolean continuous,
        Drawing drawing,
        @Nullable Measurement measurement) {
    /** The period is null if it has a problem of its own. */
    public static @Nullable PlantSection read(Section keys, @Nullable Duration period) {
        Field aKey = keys.required("a");
        Matrix square = Matrices.read(aKey);
        Matrix a = square == null
                ? null
                : Matrices.shaped(aKey, square, square.rows(), square.rows(), "a row and a column for each state");
        int n = a == null ? 0 : a.rows();
        Field bKey = n > 1 ? keys.required("b") : keys.optional("b");
        Matrix b = bKey.given() || n > 1 ? inputs(bKey, n) : Matrix.scalar(1);
        Boolean continuous = keys.optional("continuous").read(Words::flag, false);
        Matrix variance =
                Matrices.symmetric(keys.required("noise_variance"), n, n == 1 ? "a variance" : "a covariance", false);
        Noise noise = keys.optional("noise").read(Words.oneOf(Noise.class), Noise.GAUSSIAN);
        Field initialKey = keys.required("initial_state");
        Matrix listed = Matrices.read(initialKey);
        Matrix initial =
                n == 0 ? null : Matrices.shaped(initialKey, listed, n, 1, "a list with an entry for each state");
        Drawing drawing = drawing(keys.optional("drawing"), n);
        if (a == null
                || b == null
                || continuous == null
                || variance == null
                || noise == null
                || initial == null
                || drawing == null) {
            MeasurementKeys.read(keys, null);
            return null;
        }
        Plant written = new Plant(a, b, variance, noise, initial);
        Plant plant = !continuous ? written : period == null ? null : sampled(aKey, written, period);
        Measurement measurement = MeasurementKeys.read(keys, plant);
        return plant != null && stabilisable(bKey, plant)
                ? new PlantSection(plant, written, continuous, drawing, measurement)
                : null;
    }

    public void write(ResolvedText yaml) {
        // The processes agree on the sampled plant, however it was written.
        yaml.derived(() -> {
            yaml.matrix("a", plant.a());
            yaml.matrix("b", plant.b());
        });
        yaml.locally(() -> {
            yaml.numberOrMatrix("a", written.a());
            if (!written.b().equals(Matrix.scalar(1))) {
                yaml.numberOrMatrix("b", written.b());
            }
            if (continuous) {
                yaml.word("continuous", "true");
            }
        });
        yaml.numberOrMatrix("noise_variance", plant.noiseVariance());
        yaml.word("noise", Words.of(plant.noise()));
        yaml.numberOrList("initial_state", plant.initialState().entries());
        if (measurement != null) {
            MeasurementKeys.write(yaml, measurement);
        }
        if (drawing != Drawing.NONE) {
            yaml.locally(() -> yaml.word("drawing", Words.of(drawing)));
        }
    }

    private static @Nullable Matrix inputs(Field key, int states) {
        Matrix b = Matrices.read(key);
        return b == null || states == 0
                ? null
                : Matrices.shaped(
                        key,
                        b,
                        states,
                        b.rows() == 1 && states > 1 ? 1 : b.columns(),
                        "a row for each state of plant.a, and a column for each input");
    }

    private static @Nullable Plant sampled(Field key, Plant continuous, Duration period) {
        Discretization sampled =
                Discretization.zeroOrderHold(continuous.a(), continuous.b(), (double) period.toNanos() / 1e9);
        if (!(sampled.a().hstack(sampled.b()).largestEntry() <= 1e150)) {
            key.problem("this plant overflows within one period; choose a shorter run.period");
            return null;
        }
        return new Plant(
                sampled.a(), sampled.b(), continuous.noiseVariance(), continuous.noise(), continuous.initialState());
    }

    private static boolean stabilisable(Field key, Plant plant) {
        double uncontrollablePole = Controllability.uncontrollablePole(plant.a(), plant.b());
        boolean stabilisable = uncontrollablePole < 1 - 1e-9;
        if (!stabilisable) {
            key.problem("this pair of a and b cannot be stabilised: no input reaches a pole of magnitude "
                    + Echo.rounded(uncontrollablePole));
        }
        return stabilisable;
    }

    private static @Nullable Drawing drawing(Field key, int states) {
        Drawing drawing = key.read(Words.oneOf(Drawing.class), Drawing.NONE);
        if (drawing == Drawing.CART_POLE && states != 4 && states != 0) {
            key.problem("a cart-pole has 4 states: position, speed, angle and angular speed");
        }
        return drawing;
    }
}
