package dev.holdoff.model.trigger;

import dev.holdoff.model.Design;
import java.util.List;
import java.util.function.Supplier;

/**
 * Sends when a packet is worth its price, by the {@link ValueFunction}. It is asked afresh after a drop.
 *
 * @param price in units of size, 0 or more
 */
public record ValuePolicy(double price) implements Policy {
    private static final Parameter<Double> PRICE = new Parameter.Level("price");

    static final PolicyType TYPE = new PolicyType(
            "value",
            List.of(PRICE),
            given -> new ValuePolicy(given.get(PRICE)),
            (design, runTicks) -> List.of(Search.falling(
                    "value",
                    8
                            * design.objective().bound()
                            / (1 - design.feedback().closedLoop().spectralRadius()),
                    36,
                    ValuePolicy::new)));

    @Override
    public String name() {
        return TYPE.name();
    }

    @Override
    public List<Parameter.Argument<?>> arguments() {
        return List.of(PRICE.is(price));
    }

    @Override
    public Statistic statistic() {
        return new Statistic("value", "Value of a packet", price);
    }

    @Override
    public Supplier<Trigger> prepare(Design design) {
        ValueFunction function = new ValueFunction(design);
        return () -> new LevelTrigger(function::value, price);
    }
}
