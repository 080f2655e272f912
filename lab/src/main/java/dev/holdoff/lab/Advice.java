package dev.holdoff.lab;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.event.Event;
import dev.holdoff.loop.plant.LinearPlant;
import dev.holdoff.loop.radio.ReturnLinks;
import dev.holdoff.model.Design;
import dev.holdoff.model.Measurement;
import dev.holdoff.model.analysis.ConstantSendingCurve;
import dev.holdoff.model.analysis.EquivalentLoop;
import dev.holdoff.model.analysis.ScalarBounds;
import dev.holdoff.model.design.Kalman;
import dev.holdoff.model.trigger.Policy;
import dev.holdoff.results.Numbers;
import dev.holdoff.scenario.section.Modes;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What to tell a user about a design. */
public final class Advice {
    public static final String HEAVY_TAILS =
            "a⁴ρ(K) ≥ 1 (with several states, ρ(A)⁴ρ(K)), so the squared state can have heavy tails with infinite variance:"
                    + " standard errors mean little, and rare runs that were not drawn can raise the true mean";

    private Advice() {}

    /** Returns the warning for a look-ahead trigger that fails the published conditions, if this is one. */
    public static Optional<String> failedConditions(Experiment experiment) {
        if (!(experiment.policy() instanceof Policy.Lookahead)
                || experiment.loopsOnMedium() > 1
                || Reduction.of(experiment) != Reduction.IDEAL
                || experiment.loadedOrTracking()
                || !experiment.links().equals(ReturnLinks.IDEAL)
                || !ScalarBounds.covers(experiment.design())) {
            return Optional.empty();
        }
        Analysis analysis = Analysis.withoutMargin(experiment);
        return Boolean.TRUE.equals(analysis.conditionsHold())
                ? Optional.empty()
                : Optional.of("the published conditions do not hold: " + remedy(analysis)
                        + ". The objective may be met all the same; see holdoff analyze");
    }

    /** Returns what would make the published conditions hold. */
    public static String remedy(Analysis analysis) {
        Double least = analysis.leastBoundForLookahead();
        String bound = least == null
                ? "no bound is large enough for D = " + analysis.lookahead()
                : "D = " + analysis.lookahead() + " needs a bound of at least " + Numbers.atLeast(Math.nextUp(least));
        Integer most = analysis.maxLookahead();
        Double sufficient = analysis.sufficientBound();
        boolean smallerWillDo = most != null && most > 0 && sufficient != null && analysis.bound() > sufficient;
        return smallerWillDo ? bound + ", or keep the bound and take D ≤ " + most : bound;
    }

    /** Returns the warning for a trigger under the guard that the proof does not cover, if this is one. */
    public static Optional<String> missingGuarantee(Experiment experiment) {
        return experiment.policy().safeguards().guard()
                ? Guarantee.obstacle(experiment)
                        .map(why -> "the guard gives no guarantee here: " + why + "; see holdoff analyze")
                : Optional.empty();
    }

    /** Returns the warning for a filter that leaves a mode uncorrected, if this is one. */
    public static Optional<String> uncorrectedMode(Experiment experiment) {
        Measurement measurement = experiment.remote().measurement();
        if (measurement == null || experiment.remote().ownFilter() != null) {
            return Optional.empty();
        }
        Design design = experiment.design();
        double thousandTimesSlower = 1 - (1 - design.feedback().closedLoop().spectralRadius()) / 1000;
        return Kalman.of(experiment.model(), measurement)
                .uncorrectedPole(experiment.model(), measurement, thousandTimesSlower)
                .map(pole -> "the filter does not correct " + Modes.describe(pole)
                        + ", so the loop is open for it: the figures hold only while the model is exact and nothing disturbs the plant."
                        + " The filter trusts the model as far as plant.noise_variance says; raise that for the states of this mode"
                        + ", and see that an output shows them");
    }

    /** Returns the remark on a miss that the scenario's load or events may have caused, if one disturbs the loop by the given tick. */
    public static Optional<String> disturbance(Experiment experiment, long tick) {
        if (experiment.load() != null) {
            return Optional.of("The envelope makes no room for the load, under which any trigger may miss it."
                    + " Give an objective.bound that does; or, to judge the trigger alone, --set plant.load=null");
        }
        return experiment.events().stream()
                .filter(event -> event.tick() <= tick)
                .filter(event -> !(event instanceof Event.Stop || event instanceof Event.SetpointChange))
                .reduce((earlier, later) -> later)
                .map(event -> "The envelope makes no room for the " + (event instanceof Event.Kick ? "kick" : "event")
                        + " on tick " + Numbers.count(event.tick())
                        + ", after which any trigger may miss it. To judge the trigger alone, --set events=null");
    }

    /** Returns the warning for a bound under the floor, if this is one. Under jitter only the shortest delay's floor is certain. */
    public static Optional<String> impossibleBound(Experiment experiment) {
        int shortest = Math.toIntExact(
                experiment.run().ticksIn(experiment.remote().delay().shortest()));
        boolean filtered = experiment.remote().measurement() != null;
        double floor = EquivalentLoop.of(
                        experiment.design(), experiment.remote().measurement(), shortest)
                .floor();
        double bound = experiment.design().objective().bound();
        if (bound >= floor) {
            return Optional.empty();
        }
        String delay = shortest < experiment.delayTicks() ? "even the shortest delay" : "the delay";
        return Optional.of("the objective is impossible"
                + (experiment.plant() instanceof LinearPlant ? "" : " for the linear model") + ": its bound, "
                + Numbers.brief(bound) + ", is under the floor of "
                + Numbers.brief(floor) + " that comes from "
                + (shortest == 0 ? "the filter's error" : filtered ? "the filter's error and " + delay : delay)
                + ", which no trigger and no better radio can remove; raise objective.bound, or lower "
                + (shortest == 0 ? "" : "channel.delay") + (shortest > 0 && filtered ? " or " : "")
                + (filtered ? "plant.measurement_variance" : ""));
    }

    /** Returns lines that say how to mend an objective which even constant sending misses, or none if it does not miss it. */
    public static List<String> missedObjective(Experiment experiment) {
        return Stream.concat(
                        impossibleBound(experiment).map(why -> "T" + why.substring(1) + ".").stream(),
                        remedies(experiment).stream())
                .toList();
    }

    private static List<String> remedies(Experiment experiment) {
        Design design = experiment.design();
        if (!design.meanSquareStable()) {
            return List.of("This channel is too lossy for "
                    + (experiment.plant() instanceof LinearPlant ? "this plant" : "the linear model")
                    + ", and no objective mends that. Bring ρ(K) below "
                    + Numbers.brief(1 / design.growth())
                    + " with fewer drops or shorter bursts, or sample the plant faster.");
        }
        Reduction reduction = Reduction.of(experiment);
        if (reduction == Reduction.UNCOMPENSATED
                && LossyActuator.tooLossy(experiment).isEmpty()) {
            return List.of(
                    "The controller takes each delayed sample as the present state, which can make the loop unstable."
                            + " To compare, --set controller.compensation=predict");
        }
        if (reduction == Reduction.OWN_FILTER) {
            return List.of(
                    "To see what the filter's gain costs, compare with the optimal one: --set plant.filter_gain=null");
        }
        if (experiment.links().losesInputs()) {
            return LossyActuator.remedies(experiment);
        }
        EquivalentLoop loop = experiment.equivalent();
        ConstantSendingCurve curve = ConstantSendingCurve.of(loop);
        if (curve.outcome() != ConstantSendingCurve.Outcome.FAILS) {
            return List.of();
        }
        String missed = (experiment.linear() && !experiment.loadedOrTracking()
                        ? "Constant sending"
                        : "On the linear model alone, constant sending")
                + reduction.qualifier() + " " + outcome(curve) + ".";
        List<Remedy> remedies = curve.settled() ? Remedy.of(loop, curve) : List.of();
        if (remedies.isEmpty()) {
            return List.of(missed
                    + " It settles too slowly to check a remedy; a faster controller or a longer period would help.");
        }
        return Stream.concat(
                        Stream.of(missed + " It meets it after any one of these changes:"),
                        remedies.stream().map(remedy -> "- " + remedy.text()))
                .toList();
    }

    /** Returns how constant sending fares, as the rest of a sentence about it. */
    public static String outcome(ConstantSendingCurve curve) {
        return switch (curve.outcome()) {
            case MEETS -> "meets the objective on every tick";
            case UNKNOWN ->
                "meets the objective for the " + Numbers.count(curve.ticksFollowed())
                        + " ticks that could be computed, but has not settled by then";
            case FAILS ->
                "misses the objective"
                        + (curve.firstViolation().isPresent()
                                ? ", first on tick "
                                        + Numbers.count(curve.firstViolation().getAsLong())
                                : " in the long run");
        };
    }
}
