package dev.holdoff.scenario.section;

import dev.holdoff.loop.Divergence;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Objective;
import dev.holdoff.model.Plant;
import dev.holdoff.model.design.Weights;
import dev.holdoff.scenario.value.Matrices;
import dev.holdoff.scenario.value.Numerals;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Section;
import org.jspecify.annotations.Nullable;

/**
 * The section {@code objective}.
 *
 * @param weight null for the default, which follows from the controller
 */
public record ObjectiveSection(
        double rate, double bound, @Nullable Matrix weight, Field weightKey) {
    /** The number of states is 0 if the plant has problems of its own. */
    public static @Nullable ObjectiveSection read(Section keys, int states) {
        Double rate = keys.required("rate").read(Numerals.real(c -> c > 0 && c < 1, "a rate above 0 and below 1"));
        Double bound = keys.required("bound").read(Numerals.real(b -> b > 0, "a bound above 0"));
        Field weightKey = keys.optional("weight");
        Matrix weight = Matrices.symmetric(weightKey, states, "a weight", true);
        return rate == null || bound == null ? null : new ObjectiveSection(rate, bound, weight, weightKey);
    }

    public Objective objective(Plant plant, Matrix closedLoop) {
        Objective objective = new Objective(rate, bound, weight == null ? Weights.byDefault(closedLoop, rate) : weight);
        if (weight != null && plant.states() > 1 && !Weights.shrinks(weight, closedLoop, rate)) {
            weightKey.warn(
                    "under this weight the size does not shrink by the rate on every undisturbed tick (ĀᵀWĀ ≺ c²W fails), so the"
                            + " objective may be missed by far; leave it out for the default, under which it does, and which holdoff analyze then shows");
        }
        if (Divergence.at(objective.size(plant.initialState().entries()))) {
            weightKey.problem("the size of plant.initial_state overflows under this weight; use other units");
        }
        return objective;
    }

    public void write(ResolvedText yaml, Objective objective) {
        yaml.number("rate", rate);
        yaml.number("bound", bound);
        if (weight != null) {
            yaml.numberOrMatrix("weight", weight);
        } else {
            yaml.derived(() -> yaml.matrix("weight", objective.weight()));
        }
    }
}
