package dev.holdoff.lab.tuning;

import dev.holdoff.loop.Experiment;
import dev.holdoff.model.trigger.PolicyType;
import dev.holdoff.model.trigger.Search;
import dev.holdoff.results.Numbers;
import java.math.RoundingMode;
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

    /** Returns the coarse values, with real ones rounded to the three digits to which they are searched. */
    List<Double> ladder() {
        return search.whole()
                ? search.ladder()
                : search.ladder().stream().map(Knob::threeDigits).toList();
    }

    /** Returns a value between two, unless they are as close as is worth telling apart. */
    OptionalDouble between(double a, double b) {
        double middle = search.whole() ? Math.floor((a + b) / 2) : threeDigits((a + b) / 2);
        boolean distinct = middle != a && middle != b && Math.abs(a - b) > RESOLUTION * middle;
        return distinct ? OptionalDouble.of(middle) : OptionalDouble.empty();
    }

    /** Returns the next value on the generous side, if there is one. */
    OptionalDouble retreat(double value) {
        double last = ladder().get(search.ladder().size() - 1);
        if (value == last) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(search.whole() ? value + Math.signum(last - value) : threeDigits(value * RETREAT));
    }

    /** Rounds the decimal that is printed, so that 1.015 is a tie although its double lies below it. */
    private static double threeDigits(double value) {
        return Double.parseDouble(Numbers.rounded(value, 3, RoundingMode.HALF_EVEN));
    }
}
