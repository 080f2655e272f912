package dev.holdoff.lab.tuning;

import dev.holdoff.model.internal.Experiment;
import dev.holdoff.model.trigger.Envelope;
import dev.holdoff.model.trigger.Policy;
import dev.holdoff.results.Numbers;
import java.math.RoundingMode;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * The one number by which a policy trades packets for performance.
 *
 * @param ladder coarse values, from the thriftiest to the most generous
 * @param whole whether values are whole numbers
 */
record Knob(String name, List<Double> ladder, boolean whole, DoubleFunction<Policy> policy) {
    private static final double RESOLUTION = 0.004;
    private static final double RETREAT = 0.98;

    static List<Knob> all(Experiment experiment) {
        double scale = Math.sqrt(experiment.design().objective().bound());
        List<Double> lookaheads = List.of(1.0, 2.0, 4.0, 8.0, 16.0, 32.0, 64.0);
        List<Double> thresholds = IntStream.rangeClosed(-6, 14)
                .mapToObj(step -> threeDigits(scale * StrictMath.pow(2, -0.5 * step)))
                .toList();
        List<Double> periods = IntStream.iterate(1024, every -> every > 0, every -> every / 2)
                .filter(every -> every <= Math.max(1, experiment.run().ticks() / 4))
                .mapToObj(every -> (double) every)
                .toList();
        return List.of(
                new Knob("lookahead", lookaheads, true, d -> new Policy.Lookahead((int) d, Envelope.LAST_RECEPTION)),
                new Knob(
                        "lookahead, initial envelope",
                        lookaheads,
                        true,
                        d -> new Policy.Lookahead((int) d, Envelope.INITIAL)),
                new Knob("threshold", thresholds, false, Policy.Threshold::new),
                new Knob("periodic", periods, true, every -> new Policy.Periodic((int) every)),
                new Knob("always", List.of(1.0), true, unused -> new Policy.Always()));
    }

    /** Returns a value between two, unless they are as close as is worth telling apart. */
    OptionalDouble between(double a, double b) {
        double middle = whole ? Math.floor((a + b) / 2) : threeDigits((a + b) / 2);
        boolean distinct = middle != a && middle != b && Math.abs(a - b) > RESOLUTION * middle;
        return distinct ? OptionalDouble.of(middle) : OptionalDouble.empty();
    }

    /** Returns the next value on the generous side, if there is one. */
    OptionalDouble retreat(double value) {
        double last = ladder.get(ladder.size() - 1);
        if (value == last) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(whole ? value + Math.signum(last - value) : threeDigits(value * RETREAT));
    }

    private static double threeDigits(double value) {
        return Double.parseDouble(Numbers.rounded(value, 3, RoundingMode.HALF_EVEN));
    }
}
