package dev.holdoff.scenario;

import dev.holdoff.model.Objective;
import org.jspecify.annotations.Nullable;

/** The section {@code objective}. */
final class ObjectiveSection {
    private ObjectiveSection() {}

    static @Nullable Objective read(Section keys) {
        Double rate = keys.required("rate").read(Numbers.real(c -> c > 0 && c < 1, "a rate above 0 and below 1"));
        Double bound = keys.required("bound").read(Numbers.real(b -> b > 0, "a bound above 0"));
        return rate == null || bound == null ? null : Objective.scalar(rate, bound);
    }

    static void write(YamlText yaml, Objective objective) {
        yaml.number("rate", objective.rate());
        yaml.number("bound", objective.bound());
    }
}
