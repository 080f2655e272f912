package dev.holdoff.report;

import dev.holdoff.lab.Advice;
import dev.holdoff.lab.Reduction;
import dev.holdoff.loop.Experiment;
import dev.holdoff.model.Design;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Objective;
import dev.holdoff.model.analysis.ConstantSending;
import dev.holdoff.model.analysis.EquivalentLoop;
import dev.holdoff.model.analysis.ObjectiveRecipe;
import dev.holdoff.results.Numbers;
import dev.holdoff.scenario.Scenario;
import dev.holdoff.scenario.section.Choices;
import dev.holdoff.scenario.section.PlantNames;
import dev.holdoff.scenario.section.RunLength;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What was chosen for a scenario that left out its objective, and why, in seconds and in the units of the states. */
public final class ChoiceText {
    private ChoiceText() {}

    /** Adds the notes on the filter that follows from the scenario's noise, and on its objective. */
    public static void add(Scenario scenario, Printout out) {
        Advice.uncorrectedMode(scenario.experiment()).ifPresent(out::caution);
        Choices choices = scenario.choices();
        if (!choices.any()) {
            return;
        }
        Experiment experiment = scenario.experiment();
        Design design = experiment.design();
        if (choices.rate()) {
            out.note(rate(experiment));
        }
        if (choices.weight() && design.plant().states() > 1) {
            double faster = ObjectiveRecipe.fasterRate(
                    design.feedback().closedLoop(), design.objective().rate());
            out.note("Chosen weight: the default at the faster rate " + nearOne(faster)
                    + ", so that the size falls faster than the envelope."
                    + (choices.bound() == null ? " The given bound is in the units of this weight." : ""));
        }
        if (choices.bound() != null) {
            out.note(bound(design.objective().bound(), choices.bound(), qualifier(experiment)));
        }
        out.note(inStates(experiment, scenario.names()));
        if (!experiment.linear()) {
            out.note("The objective was chosen for the linear model, which the true plant may not keep up with.");
        }
        if (experiment.loadedOrTracking()) {
            out.note("These figures are estimates, from the model without a load or an anchor.");
        }
        length(scenario).ifPresent(why -> out.note("Chosen length: " + why + "."));
    }

    /** Returns the length of the runs and the reason for it, if it was chosen. */
    public static Optional<String> length(Scenario scenario) {
        Experiment experiment = scenario.experiment();
        return Optional.ofNullable(scenario.choices().ticks())
                .map(reason -> Numbers.count(experiment.lastTick()) + " ticks, or "
                        + seconds(experiment, (double) experiment.lastTick()) + ", " + why(reason, experiment));
    }

    private static String rate(Experiment experiment) {
        double rate = experiment.design().objective().rate();
        double radius = experiment.design().feedback().closedLoop().spectralRadius();
        return "Chosen rate: " + nearOne(rate) + ", two thirds of the way from the slowest pole, " + nearOne(radius)
                + ", to 1. The state must halve every "
                + seconds(experiment, StrictMath.log(0.5) / StrictMath.log(rate)) + ".";
    }

    private static String bound(double bound, ObjectiveRecipe.Basis basis, String qualifier) {
        String times = ObjectiveRecipe.SLACK + " times the " + Numbers.brief(bound / ObjectiveRecipe.SLACK);
        return "Chosen bound: " + Numbers.brief(bound) + ", "
                + switch (basis) {
                    case LEAST_BOUND -> times + " that constant sending needs" + qualifier + ".";
                    case SETTLED_SIZE ->
                        times + " at which constant sending settles" + qualifier + ", too slowly to check every tick.";
                    case INITIAL_SIZE ->
                        "the size of 1% of the initial state, since there is no process noise to go by.";
                    case AT_REST -> "for want of a scale: without noise or an initial state the loop stays at 0.";
                    case LOSSLESS_CHANNEL -> "as for a channel without loss, since no bound can be met on this one.";
                };
    }

    private static String inStates(Experiment experiment, PlantNames names) {
        Design design = experiment.design();
        EquivalentLoop loop = experiment.equivalent();
        Reduction reduction = Reduction.of(experiment);
        Objective objective = design.objective();
        // The largest x_i² with xᵀWx ≤ B is B (W⁻¹)_ii.
        Matrix inverse = objective.weight().solve(Matrix.identity(design.plant().states()));
        String allowed = "The bound keeps the root mean square within "
                + perState(experiment, names, i -> Math.sqrt(objective.bound() * inverse.get(i, i))) + ".";
        if (!design.meanSquareStable()
                || !reduction.computable()
                || design.plant().noiseVariance().largestEntry() == 0) {
            return allowed;
        }
        String settled = "Under constant sending" + qualifier(experiment) + " the standard deviation settles at "
                + perState(experiment, names, i -> ConstantSending.standardDeviation(loop, i)) + ". " + allowed;
        if (design.plant().states() == 1) {
            return settled;
        }
        double room = Math.sqrt(objective.bound() / (ConstantSending.meanSize(loop.design()) + loop.floor()));
        return settled + " If all states grow alike, it allows " + Numbers.rounded(room, 3)
                + " times the settled values.";
    }

    /** The choice makes no room for lost inputs, so that what they cost shows against one bound. */
    private static String qualifier(Experiment experiment) {
        return Reduction.of(experiment).qualifier() + (experiment.links().losesInputs() ? " without lost inputs" : "");
    }

    private static String why(RunLength.Reason reason, Experiment experiment) {
        String pole = "the closed loop's slowest pole, "
                + nearOne(experiment.design().feedback().closedLoop().spectralRadius());
        return switch (reason) {
            case ENVELOPE ->
                "twice what the envelope needs to reach the bound at the rate "
                        + nearOne(experiment.design().objective().rate()) + ", which can be no faster than " + pole;
            case NOISE -> "twice what the noise needs to build up under " + pole;
            case FEWEST -> "the fewest that are chosen; this loop settles sooner";
            case EVENTS -> "to take in the last event";
            case LOAD -> "twice what the sensor needs to learn the load, ten times more slowly than " + pole;
            case MOST -> "the most that are chosen; give run.ticks for the longer run that this scenario needs";
        };
    }

    private static String perState(Experiment experiment, PlantNames names, IntToDoubleFunction value) {
        int states = experiment.model().states();
        return IntStream.range(0, states)
                .mapToObj(i -> Numbers.rounded(value.applyAsDouble(i), 3) + " for " + names.state(i, states))
                .collect(Collectors.joining(", "));
    }

    private static String seconds(Experiment experiment, double ticks) {
        return Numbers.rounded(ticks * (double) experiment.run().period().toNanos() / 1e9, 3) + " s";
    }

    /** Shows three digits of the distance from 1. */
    private static String nearOne(double value) {
        return Numbers.rounded(value, 3 + (int) -StrictMath.log10(1 - value));
    }
}
