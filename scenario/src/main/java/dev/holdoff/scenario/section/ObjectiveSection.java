package dev.holdoff.scenario.section;

import dev.holdoff.loop.Divergence;
import dev.holdoff.model.Channel;
import dev.holdoff.model.Design;
import dev.holdoff.model.Feedback;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Objective;
import dev.holdoff.model.Plant;
import dev.holdoff.model.analysis.EquivalentLoop;
import dev.holdoff.model.analysis.ObjectiveRecipe;
import dev.holdoff.model.design.Weights;
import dev.holdoff.scenario.value.Matrices;
import dev.holdoff.scenario.value.Numerals;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.yaml.Checked;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Section;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The section {@code objective}. A value is null if it was left out, and then follows from the rest of the loop. */
public record ObjectiveSection(
        @Nullable Double rate,
        @Nullable Double bound,
        @Nullable Matrix weight,
        Field boundKey,
        Field weightKey) {
    /**
     * A loop with its whole objective.
     *
     * @param basis what the bound rests on, or null if it was given
     */
    public record Completed(Design design, ObjectiveRecipe.@Nullable Basis basis) {}

    /** Reads it, with the weight as it was written, since the controller has yet to tell of any integrators. */
    public static ObjectiveSection read(Section keys) {
        Checked<Double> rate =
                keys.optional("rate").read(Numerals.real(c -> c > 0 && c < 1, "a rate above 0 and below 1"));
        Field boundKey = keys.optional("bound");
        Checked<Double> bound = boundKey.read(Numerals.real(b -> b > 0, "a bound above 0"));
        Field weightKey = keys.optional("weight");
        Matrix weight = Matrices.read(weightKey).value();
        return new ObjectiveSection(rate.find(), bound.find(), weight, boundKey, weightKey);
    }

    /** Checks the weight for the design's number of states. */
    public ObjectiveSection withStates(int states) {
        Matrix whole = weight == null ? null : Matrices.symmetric(weightKey, weight, states, "a weight", true);
        return new ObjectiveSection(rate, bound, whole, boundKey, weightKey);
    }

    /** Returns whether the rate or the bound was left out. */
    public boolean chooses() {
        return rate == null || bound == null;
    }

    public boolean choosesWeight() {
        return rate == null && weight == null;
    }

    /**
     * Fills in what was left out.
     *
     * @param reduce adds the scenario's filter and delay to a design
     */
    public Completed complete(
            Plant plant, Feedback feedback, Channel channel, Function<Design, EquivalentLoop> reduce) {
        Objective objective = withoutChosenBound(plant, feedback.closedLoop());
        Design design = new Design(plant, feedback, objective, channel);
        if (Divergence.at(design.initialSize())) {
            throw weightKey.refuse("the size of plant.initial_state overflows under this weight; use other units");
        }
        if (bound != null) {
            return new Completed(design, null);
        }
        ObjectiveRecipe.Bound chosen = ObjectiveRecipe.bound(reduce.apply(design));
        if (!(chosen.value() > 0) || Divergence.at(chosen.value())) {
            throw boundKey.refuse(
                    "none can be chosen, since the size at which constant sending settles cannot be computed for this loop; give one");
        }
        return new Completed(
                design.with(new Objective(objective.rate(), chosen.value(), objective.weight())), chosen.basis());
    }

    private Objective withoutChosenBound(Plant plant, Matrix closedLoop) {
        double c = rate == null ? ObjectiveRecipe.rate(closedLoop) : rate;
        if (rate == null && !(c < 1 && c > closedLoop.spectralRadius())) {
            throw new IllegalArgumentException("no rate lies between the closed loop's slowest pole and 1");
        }
        Matrix w = weight != null
                ? weight
                : rate == null ? ObjectiveRecipe.weight(closedLoop, c) : Weights.byDefault(closedLoop, c);
        if (weight != null && plant.states() > 1 && !Weights.shrinks(weight, closedLoop, c)) {
            weightKey.warn(
                    "under this weight the size does not shrink by the rate on every undisturbed tick (ĀᵀWĀ ≺ c²W fails), so the"
                            + " objective may be missed by far; leave it out for the default, under which it does, and which holdoff analyze then shows");
        }
        // This weight will be written out, and must pass when it is read again.
        if (weight == null && chooses() && !Weights.definite(w)) {
            throw new IllegalArgumentException("the weight that fits its closed loop is singular to within rounding");
        }
        return new Objective(c, bound == null ? 1 : bound, w);
    }

    public void write(ResolvedText yaml, Objective objective) {
        yaml.value("rate", objective.rate());
        yaml.value("bound", objective.bound());
        if (weight != null || chooses()) {
            yaml.numberOrMatrix("weight", objective.weight());
        } else {
            yaml.derived(() -> yaml.matrix("weight", objective.weight()));
        }
    }
}
