package dev.holdoff.scenario.section;

import dev.holdoff.model.analysis.ObjectiveRecipe;
import org.jspecify.annotations.Nullable;

/**
 * What was chosen for a scenario that left out its objective, or a part of it. The values are in its experiment.
 *
 * @param weight whether the weight is the recipe's, rather than given or the default at a given rate
 * @param bound what the bound rests on, or null if it was given
 * @param ticks what decided the run's length, or null if it was not chosen
 */
public record Choices(
        boolean rate, boolean weight, ObjectiveRecipe.@Nullable Basis bound, RunLength.@Nullable Reason ticks) {
    public boolean any() {
        return rate || bound != null;
    }
}
