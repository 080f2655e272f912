package dev.holdoff.lab;

import dev.holdoff.loop.Experiment;
import dev.holdoff.model.Channel;
import dev.holdoff.model.Design;
import dev.holdoff.results.Numbers;
import java.util.List;
import java.util.Optional;

/** What a lossy link to the actuator does to a design. While inputs are lost the loop is open, as it is while samples are. */
public final class LossyActuator {
    private LossyActuator() {}

    /** Returns the design with the actuator's channel, which is never silent, in place of the sensor's. */
    public static Optional<Design> design(Experiment experiment) {
        Design design = experiment.design();
        return Optional.ofNullable(experiment.links().actuator())
                .map(link -> new Channel(link.drop(), link.whenSending(), link.whenSending(), link.initialState()))
                .map(link -> new Design(design.plant(), design.feedback(), design.objective(), link));
    }

    /** Returns the warning for a link on which no trigger can keep the mean square bounded, if this is one. */
    public static Optional<String> tooLossy(Experiment experiment) {
        return design(experiment)
                .filter(design -> !design.meanSquareStable())
                .map(design ->
                        "actuator_channel is too lossy for " + (experiment.linear() ? "this plant" : "the linear model")
                                + ", and no trigger or run.late_input mends that: its ρ(K) is "
                                + Numbers.brief(design.channel().spectralRadius()) + ", and must be below 1/ρ(A)² = "
                                + Numbers.brief(1 / design.growth())
                                + "; lose fewer inputs or shorten the bursts, or sample the plant faster");
    }

    /** Returns lines on an objective that constant sending is known to miss. */
    static List<String> remedies(Experiment experiment) {
        return tooLossy(experiment)
                .map(why -> why + ".")
                .or(() -> LostInputCurve.of(experiment)
                        .filter(curve -> Boolean.FALSE.equals(curve.meetsObjective()))
                        .map(curve -> remedy(experiment, curve.leastBound())))
                .stream()
                .toList();
    }

    private static String remedy(Experiment experiment, double leastBound) {
        return (experiment.linear() ? "With" : "On the linear model alone, with")
                + " the inputs that actuator_channel loses, constant sending misses the objective"
                + (Double.isNaN(leastBound)
                        ? ", and its mean size was not seen to settle."
                        : ". The least bound that it meets is " + Numbers.atLeast(leastBound) + ".")
                + " To compare what the actuator can do, --vary run.late_input=hold,zero,planned";
    }
}
