package dev.holdoff.lab.tuning;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.rule.Rule;
import dev.holdoff.loop.rule.RulePolicy;
import dev.holdoff.model.trigger.Search;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The rules of examples/rules, where each has its source. Their levels are multiples of the objective's bound or of the state's size,
 * so one search serves a plant in any units.
 */
final class Gallery {
    /** A rule with the parameter that is searched. A larger value is thriftier. */
    record Entry(String name, String parameter, Rule rule) {
        Entry(String name, String parameter, String when, Map<String, Double> fixed) {
            this(name, parameter, new Rule(when, fixed, Map.of()));
        }

        /** Returns whether that parameter is a whole number of ticks. */
        boolean inTicks() {
            return parameter.equals("max_age");
        }
    }

    private static final Rule DYNAMIC = new Rule(
            "error_size >= sigma^2 * state_size + eta / theta",
            Map.of("lambda", 0.2, "theta", 5.0),
            Map.of(
                    "eta",
                    new Rule.Memory(
                            0, "max(0, (1 - lambda) * eta + sigma^2 * state_size - if(received, 0, error_size))")));

    static final List<Entry> ENTRIES = List.of(
            new Entry("send-on-delta", "delta", "change_size >= delta^2 * bound", Map.of()),
            new Entry("relative", "sigma", "error_size >= sigma^2 * state_size", Map.of()),
            new Entry(
                    "mixed", "sigma", "error_size >= sigma^2 * (state_size + epsilon * bound)", Map.of("epsilon", 1.0)),
            new Entry(
                    "decaying",
                    "delta",
                    "sqrt(error_size) >= delta * (sqrt(bound) + share * sqrt(envelope - bound))",
                    Map.of("share", 0.1)),
            new Entry("dynamic", "sigma", DYNAMIC),
            new Entry("age", "max_age", "age >= max_age", Map.of()));

    private Gallery() {}

    static List<Search> searches(Experiment experiment) {
        List<Double> levels = IntStream.rangeClosed(-2, 6)
                .mapToObj(halvings -> Math.scalb(1.0, -halvings))
                .toList();
        List<Double> ages = LongStream.iterate(
                        Long.highestOneBit(Math.max(1, experiment.lastTick() / 4)), age -> age > 0, age -> age / 2)
                .mapToObj(age -> (double) age)
                .toList();
        return ENTRIES.stream()
                .map(entry -> new Search(
                        RulePolicy.NAME + " " + entry.name(),
                        entry.inTicks() ? ages : levels,
                        entry.inTicks(),
                        value -> new RulePolicy(
                                entry.rule().with(entry.parameter(), value),
                                experiment.run().period())))
                .toList();
    }
}
