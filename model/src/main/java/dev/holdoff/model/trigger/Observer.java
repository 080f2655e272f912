package dev.holdoff.model.trigger;

import dev.holdoff.model.Design;
import java.util.function.Supplier;

/**
 * The earlier name of {@link InformationState}.
 *
 * @deprecated use {@link InformationState}; this is no state observer
 */
@Deprecated
public final class Observer extends InformationState {
    private Observer(Design design, BeliefTable beliefs) {
        super(design, beliefs);
    }

    /**
     * {@return a source of fresh observers, one for each run}
     *
     * @param design the design of the loop
     */
    public static Supplier<Observer> prepare(Design design) {
        BeliefTable beliefs = new BeliefTable(design.channel());
        return () -> new Observer(design, beliefs);
    }
}
