package dev.holdoff.model.trigger;

import dev.holdoff.model.Design;
import java.util.List;
import java.util.function.Supplier;

/**
 * Tabuada's trigger: sends when the size of the error is at least ratio² times the size of the state.
 *
 * @param ratio 0 or more
 */
public record RelativePolicy(double ratio) implements Policy {
    private static final Parameter<Double> RATIO = new Parameter.Level("ratio");

    static final PolicyType TYPE = new PolicyType(
            "relative",
            List.of(RATIO),
            given -> new RelativePolicy(given.get(RATIO)),
            (design, runTicks) -> List.of(Search.falling("relative", 4, 18, RelativePolicy::new)));

    @Override
    public String name() {
        return TYPE.name();
    }

    @Override
    public List<Parameter.Argument<?>> arguments() {
        return List.of(RATIO.is(ratio));
    }

    @Override
    public Statistic statistic() {
        return new Statistic("relative_error", "Error relative to the state", ratio);
    }

    @Override
    public Supplier<Trigger> prepare(Design design) {
        // With neither error nor state the quotient is NaN, which sends, as 0 ≥ ratio² · 0 does.
        return () -> new LevelTrigger(now -> Math.sqrt(now.errorSize() / now.stateSize()), ratio);
    }
}
