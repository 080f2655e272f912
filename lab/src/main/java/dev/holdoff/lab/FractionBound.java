package dev.holdoff.lab;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.radio.ReturnLinks;
import dev.holdoff.model.Design;
import dev.holdoff.model.analysis.ScalarBounds;
import dev.holdoff.model.analysis.ScalarPerformance;
import dev.holdoff.model.trigger.Envelope;
import dev.holdoff.model.trigger.Policy;
import java.util.Optional;

/** The corrected bound on the transmission fraction, for a scenario to which it applies. */
public record FractionBound(ScalarPerformance performance, int lookahead) {

    /** Returns the bound, if the scenario has the published trigger, is the {@link ModelledLoop}, and meets the published conditions. */
    public static Optional<FractionBound> of(Experiment experiment) {
        Design design = experiment.design();
        if (experiment.policy() instanceof Policy.Lookahead policy
                && policy.envelope() == Envelope.LAST_RECEPTION
                && Reduction.of(experiment) == Reduction.IDEAL
                && experiment.links().equals(ReturnLinks.IDEAL)
                && experiment.loopsOnMedium() == 1
                && ModelledLoop.of(experiment).departure().isEmpty()
                && ScalarBounds.covers(design)
                && design.lookaheadExists()) {
            return Optional.of(new ScalarPerformance(design))
                    .filter(performance -> performance.conditionsHold(policy.ticks()))
                    .map(performance -> new FractionBound(performance, policy.ticks()));
        }
        return Optional.empty();
    }

    public double longRun() {
        return upTo(0);
    }

    public double upTo(double x) {
        return performance.fractionBounds(lookahead, x).orElseThrow().corrected();
    }
}
