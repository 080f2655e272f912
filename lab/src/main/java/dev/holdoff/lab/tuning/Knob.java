package dev.holdoff.lab.tuning;

import dev.holdoff.loop.Experiment;
import dev.holdoff.model.trigger.Policy;
import dev.holdoff.model.trigger.PolicyType;
import dev.holdoff.model.trigger.Safeguards;
import dev.holdoff.model.trigger.Search;
import dev.holdoff.results.Numbers;
import dev.holdoff.scenario.section.TriggerSection;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * How tuning moves along the values of one search. Of real values, a larger one is thriftier.
 *
 * @param safeguards those that each of its policies is put under
 */
record Knob(Search search, Safeguards safeguards) implements Dial {
    private static final double RESOLUTION = 0.004;
    private static final double FIRST_RETREAT = 0.98;
    private static final double SECOND_RETREAT = 0.85;

    /** The factor by which a real value may lie past either end of its ladder. */
    private static final double REACH = 1e9;

    /** Returns the searches of the built-in policies, each under the scenario's heartbeat but not under its guard. */
    static List<Knob> all(Experiment experiment) {
        return PolicyType.builtIn().stream()
                .flatMap(type -> type.searches().apply(experiment.design(), experiment.lastTick()).stream())
                .map(search -> of(search, experiment))
                .toList();
    }

    /** Returns another search under the same terms. */
    static Knob of(Search search, Experiment experiment) {
        return new Knob(
                search, new Safeguards(false, experiment.policy().safeguards().maxSilence()));
    }

    Knob underGuard() {
        return new Knob(search, new Safeguards(true, safeguards.maxSilence()));
    }

    @Override
    public String name() {
        return search.name() + (safeguards.guard() ? ", guarded" : "");
    }

    Policy policy(double value) {
        return safeguards.around(search.policy().apply(value));
    }

    @Override
    public Policy anyPolicy() {
        return policy(middle());
    }

    @Override
    public boolean whole() {
        return search.whole();
    }

    @Override
    public boolean changesLoop() {
        return false;
    }

    @Override
    public Experiment experiment(Experiment base, double value) {
        return base.with(policy(value), base.run().seed());
    }

    @Override
    public List<String> settings(Experiment base, double value) {
        Policy policy = policy(value);
        List<String> settings = new ArrayList<>(TriggerSection.settings(policy));
        if (base.policy().safeguards().guard() && !policy.safeguards().guard()) {
            settings.add("trigger.guard=false");
        }
        return settings;
    }

    double middle() {
        return ladder().get(search.ladder().size() / 2);
    }

    /** Returns the coarse values, with real ones rounded to the three digits to which they are searched. */
    List<Double> ladder() {
        return search.whole()
                ? search.ladder()
                : search.ladder().stream().map(Knob::threeDigits).toList();
    }

    /** Returns a multiple of a real value, unless that is out of reach. */
    OptionalDouble times(double value, double factor) {
        double next = value * factor;
        List<Double> ladder = search.ladder();
        return Double.isFinite(next) && next <= ladder.get(0) * REACH && next > ladder.get(ladder.size() - 1) / REACH
                ? OptionalDouble.of(threeDigits(next))
                : OptionalDouble.empty();
    }

    /** Returns a value between two, unless they are as close as is worth telling apart. */
    OptionalDouble between(double a, double b) {
        double mean = Math.max(a, b) > 2 * Math.min(a, b) ? Math.sqrt(a) * Math.sqrt(b) : (a + b) / 2;
        double middle = search.whole() ? Math.floor((a + b) / 2) : threeDigits(mean);
        boolean distinct = middle != a && middle != b && Math.abs(a - b) > RESOLUTION * middle;
        return distinct ? OptionalDouble.of(middle) : OptionalDouble.empty();
    }

    /** Returns the value on the generous side to try after so many failed confirmations, if there is one. */
    OptionalDouble retreat(double value, int failures) {
        if (!search.whole()) {
            return times(value, retreatFactor(failures));
        }
        double last = search.ladder().get(search.ladder().size() - 1);
        // A step of 1 would make no difference to a period of hundreds.
        double step = Math.max(1, Math.floor(value * (1 - retreatFactor(failures))));
        return value == last
                ? OptionalDouble.empty()
                : OptionalDouble.of(value + Math.copySign(Math.min(step, Math.abs(last - value)), last - value));
    }

    static double retreatFactor(int failures) {
        return failures == 1 ? FIRST_RETREAT : SECOND_RETREAT;
    }

    /** Rounds the decimal that is printed, so that 1.015 is a tie although its double lies below it. */
    private static double threeDigits(double value) {
        return Double.parseDouble(Numbers.rounded(value, 3));
    }
}
