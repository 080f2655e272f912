package dev.holdoff.model.trigger;

import dev.holdoff.model.Design;
import dev.holdoff.model.analysis.EquivalentLoop;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A trigger of your own. Name the class in a jar's {@code META-INF/services/dev.holdoff.model.trigger.TriggerPlugin},
 * and give the jar to {@code --plugin}.
 */
public interface TriggerPlugin {
    /** {@return the name for {@code trigger.policy}: a letter, and then letters, digits, hyphens and underscores} */
    String name();

    /** {@return the keys that {@code trigger.parameters} may have, each with its default} */
    default Map<String, Double> parameters() {
        return Map.of();
    }

    /**
     * Does the set-up for a design, once for any number of runs.
     *
     * @param design the design of the loop
     * @param parameters a value for each of {@link #parameters()}
     * @return a source of fresh triggers, one for each run, which several threads may call
     * @throws IllegalArgumentException to refuse the scenario, with a message for the user
     */
    Supplier<Trigger> prepare(Design design, Map<String, Double> parameters);

    /**
     * Does the set-up for a trigger that wants to know the floor and the delay too. By default it calls the other method with the
     * design of the equivalent loop, whose state ξ is what the trigger sees.
     *
     * @param loop the scenario's loop, with or without a filter and a delay
     * @param parameters a value for each of {@link #parameters()}
     * @return a source of fresh triggers, one for each run
     * @throws IllegalArgumentException to refuse the scenario, with a message for the user
     */
    default Supplier<Trigger> prepareFor(EquivalentLoop loop, Map<String, Double> parameters) {
        return prepare(loop.design(), parameters);
    }
}
