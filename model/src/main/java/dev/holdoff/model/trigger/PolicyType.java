package dev.holdoff.model.trigger;

import dev.holdoff.model.Design;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * All that scenarios and tuning need to know of a built-in policy.
 *
 * @param name its value of {@code trigger.policy}
 * @param parameters its keys
 * @param factory makes the policy from their values
 * @param searches gives the settings that tuning should try, for a design and a run's number of ticks
 */
public record PolicyType(
        String name,
        List<Parameter<?>> parameters,
        Function<Parameter.Values, Policy> factory,
        BiFunction<Design, Long, List<Search>> searches) {
    /** {@return the built-in policies} The first is the default. */
    public static List<PolicyType> builtIn() {
        return List.of(
                Policy.Lookahead.TYPE,
                Policy.Threshold.TYPE,
                Policy.Periodic.TYPE,
                Policy.Always.TYPE,
                ValuePolicy.TYPE,
                BudgetPolicy.TYPE,
                RelativePolicy.TYPE);
    }
}
