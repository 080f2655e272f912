package dev.holdoff.scenario;

import dev.holdoff.model.Noise;
import dev.holdoff.model.Plant;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The section {@code plant}. */
final class PlantSection {
    /** Squares of numbers up to this size are finite. */
    private static final double MAX_SIZE = 1e150;

    static final Function<Node, Double> STATE =
            Numbers.real(v -> Math.abs(v) <= MAX_SIZE, "a state from -1e150 to 1e150");

    private PlantSection() {}

    static @Nullable Plant read(Section keys) {
        Double a = keys.required("a")
                .read(Numbers.real(
                        v -> Math.abs(v) > 1 && Math.abs(v) <= MAX_SIZE, "an unstable plant, with 1 < |a| ≤ 1e150"));
        Double variance = keys.required("noise_variance").read(Numbers.real(v -> v > 0, "a variance above 0"));
        Noise noise = keys.optional("noise").read(Words.oneOf(Noise.class), Noise.GAUSSIAN);
        Double initial = keys.required("initial_state").read(STATE);
        return a == null || variance == null || noise == null || initial == null
                ? null
                : Plant.scalar(a, variance, noise, initial);
    }

    static void write(YamlText yaml, Plant plant) {
        yaml.number("a", plant.a().get(0, 0));
        yaml.number("noise_variance", plant.noiseVariance().get(0, 0));
        yaml.word("noise", Words.of(plant.noise()));
        yaml.number("initial_state", plant.initialState().get(0, 0));
    }
}
