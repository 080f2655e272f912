package dev.holdoff.lab.tuning;

import dev.holdoff.loop.Experiment;
import dev.holdoff.model.trigger.PolicyType;
import dev.holdoff.model.trigger.Search;
import java.util.List;
import java.util.OptionalDouble;

/** How tuning moves along the values of one search. */
record Knob(Search search) {
    private static final double RESOLUTION = 0.004;
    private static final double RETREAT = 0.98;

    static List<Knob> all(Experiment experiment) {
        return PolicyType.builtIn().stream()
                .flatMap(type -> type
                        .searches()
                        .apply(experiment.design(), experiment.run().ticks())
                        .stream())
                .map(Knob::new)
                .toList();
    }

    /** Returns a value between two, unless they are as close as is worth telling apart. */
    OptionalDouble between(double a, double b) {
        double middle = search.whole() ? Math.floor((a + b) / 2) : Search.threeDigits((a + b) / 2);
        boolean distinct = middle != a && middle != b && Math.abs(a - b) > RESOLUTION * middle;
        return distinct ? OptionalDouble.of(middle) : OptionalDouble.empty();
    }

    /** Returns the next value on the generous side, if there is one. */
    OptionalDouble retreat(double value) {
        double last = search.ladder().get(search.ladder().size() - 1);
        if (value == last) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(
                search.whole() ? value + Math.signum(last - value) : Search.threeDigits(value * RETREAT));
    }
}
