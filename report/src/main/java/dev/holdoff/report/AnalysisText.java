package dev.holdoff.report;

import static dev.holdoff.report.Printout.counted;
import static dev.holdoff.report.Printout.fill;

import dev.holdoff.lab.Advice;
import dev.holdoff.lab.Analysis;
import dev.holdoff.lab.LossyActuator;
import dev.holdoff.lab.LostInputCurve;
import dev.holdoff.lab.Reduction;
import dev.holdoff.loop.Compensation;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.Tracking;
import dev.holdoff.loop.plant.EquationPlant;
import dev.holdoff.loop.radio.ReturnLinks;
import dev.holdoff.model.analysis.ScalarPerformance;
import dev.holdoff.model.trigger.Envelope;
import dev.holdoff.model.trigger.Policy;
import dev.holdoff.results.Numbers;
import dev.holdoff.scenario.Scenario;
import dev.holdoff.scenario.section.PlantNames;
import dev.holdoff.scenario.section.TrackingKeys;
import dev.holdoff.scenario.value.Durations;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An analysis as a verdict with its reasons. */
public final class AnalysisText {
    private final Analysis analysis;
    private final Experiment experiment;
    private final Reduction reduction;

    /** The feature that leaves constant sending without exact figures, if there is one. */
    private final @Nullable String unknown;

    private final Printout out;

    private AnalysisText(Analysis analysis, Experiment experiment) {
        this.analysis = analysis;
        this.experiment = experiment;
        reduction = Reduction.of(experiment);
        unknown = LostInputCurve.covers(experiment) ? null : beyondFormulas(experiment);
        out = new Printout((experiment.linear() ? "" : "For the linear model alone: ") + headline());
    }

    public static Printout of(Analysis analysis, Scenario scenario) {
        AnalysisText text = new AnalysisText(analysis, scenario.experiment());
        text.conditions();
        text.constantSending();
        text.filterAndDelay();
        text.loop();
        text.advice();
        text.model(scenario.names());
        ChoiceText.add(scenario, text.out);
        return text.out;
    }

    /** Returns the feature of a loop for which no general formula gives the mean size, as in "with lost inputs", or null. */
    static @Nullable String beyondFormulas(Experiment loop) {
        if (Reduction.of(loop) == Reduction.UNCOMPENSATED) {
            return "with a delay and no prediction";
        }
        if (loop.loadedOrTracking()) {
            return "with a load or integral action";
        }
        if (Reduction.of(loop) == Reduction.OWN_FILTER) {
            return "with plant.filter_gain in place of the optimal gain";
        }
        return loop.links().losesInputs() ? "with lost inputs" : null;
    }

    private String headline() {
        if (!analysis.lookaheadExists()) {
            return !experiment.design().meanSquareStable()
                    ? "This channel is too lossy for this plant."
                    : "This channel can drop every packet for ever, but the plant is stable without them.";
        }
        if (LossyActuator.tooLossy(experiment).isPresent()) {
            return "The channel to the actuator is too lossy for this plant.";
        }
        if (analysis.guaranteed()) {
            return "The objective is guaranteed.";
        }
        if (Advice.impossibleBound(experiment).isPresent()) {
            return "This objective is impossible: its bound is under the floor.";
        }
        if (unknown != null) {
            String filter = reduction == Reduction.OWN_FILTER ? " The filter is stable." : "";
            return "Only a simulation can judge this loop " + unknown + "." + filter;
        }
        if (analysis.conditionsHold() == null) {
            return Boolean.FALSE.equals(analysis.constantSendingMeetsObjective())
                    ? "Even sending on every tick misses this objective" + reduction.qualifier() + "."
                    : "The look-ahead function exists for this plant and channel.";
        }
        String hold = analysis.conditionsHold() ? "hold" : "do not hold";
        return fill("The published conditions {} for D = {} and B = {}.", hold, analysis.lookahead(), analysis.bound());
    }

    private void conditions() {
        double growth = analysis.growth();
        double radius = analysis.spectralRadius();
        String a = analysis.conditionsHold() != null ? "a²" : growth > 1 ? "ρ(A)²" : "max(1, ρ(A)²)";
        String exists = analysis.lookaheadExists() ? "< 1: the look-ahead function exists" : "≥ 1";
        out.row("Channel", "ρ(K) = {} and {} = {}, so {}ρ(K) = {} {}", radius, a, growth, a, growth * radius, exists);
        Double necessary = analysis.necessaryBound();
        boolean reached = necessary != null && analysis.bound() >= necessary;
        out.row(
                "Necessary bound",
                "B0 = {}, " + (reached ? "which B reaches" : "above B: no trigger can keep H ≤ 0"),
                necessary);
        Double sufficient = analysis.sufficientBound();
        boolean exceeded = sufficient != null && analysis.bound() > sufficient;
        out.row("Sufficient bound", "B* = {}, which B {}", sufficient, exceeded ? "exceeds" : "does not exceed");
        List<Double> q = analysis.q();
        Integer most = analysis.maxLookahead();
        if (q != null) {
            String entries = q.stream().limit(16).map(Numbers::brief).collect(Collectors.joining(", "));
            String signs = Collections.max(q) < 0
                    ? "all negative"
                    : most != null && most >= analysis.lookahead()
                            ? "negative in every state that can be reached"
                            : "not all negative";
            out.row("Q(" + analysis.lookahead() + ")", "[{}{}], {}", entries, q.size() > 16 ? ", …" : "", signs);
        }
        if (most != null) {
            out.row(
                    "Largest admissible D",
                    most == 0 ? "none" : most == ScalarPerformance.SEARCH_LIMIT ? "at least " + most : most.toString());
        }
        String fractions = "{%} of ticks; as published, without the delivered packet, {%}";
        out.row("Fraction bound", fractions, analysis.fractionBound(), analysis.fractionBoundAsPublished());
    }

    private void constantSending() {
        Double settled = analysis.constantSendingBound();
        Double mean = analysis.constantSendingMean();
        if (settled != null) {
            boolean phases = mean != null && settled > mean * (1 + 1e-9);
            String phase = phases ? fill(" on the channel's worst phase ({} on average)", mean) : "";
            String missed = settled < analysis.bound() ? "" : "; B is not above it";
            out.row("Sending always", "settles at {}{}{}", settled, phase, missed);
        }
        Double least = analysis.leastBound();
        if (unknown != null) {
            out.row(
                    "Sending always",
                    "is not known for this loop {}; simulate it with --set trigger.policy=always",
                    unknown);
        } else if (least == null) {
            out.row("Its objective", outcome());
        } else {
            String bound = Numbers.atLeast(least);
            out.row("Its objective", "{}; the least bound that it meets is {}", outcome(), bound);
        }
        String proved = "yes, as long as the model is true and no packet is late";
        out.row("Guaranteed", analysis.guaranteed() ? proved : "no: " + analysis.noGuarantee());
    }

    private String outcome() {
        Boolean meets = analysis.constantSendingMeetsObjective();
        if (meets == null || meets) {
            return meets == null
                    ? "is not known, since the mean size settles too slowly to follow"
                    : "is met on every tick";
        }
        Long failsAt = analysis.constantSendingFailsAt();
        return failsAt == null ? "is missed in the long run" : fill("is missed, first on tick {}", failsAt);
    }

    private void filterAndDelay() {
        if (analysis.delayTicks() > 0) {
            boolean fixed = experiment.remote().delay().fixed(experiment.run().period());
            out.row("Delay", (fixed ? "" : "up to ") + ticks(analysis.delayTicks()));
            if (!fixed) {
                out.note(
                        "The delay varies, and these figures are for the longest. A simulation shows what the shorter ones gain.");
            }
        }
        if (reduction != Reduction.IDEAL) {
            out.row(
                    "Floor",
                    "{} of the mean size, which no trigger{} can remove",
                    analysis.floor(),
                    experiment.remote().ownFilter() == null ? "" : " and no filter gain");
        }
        out.row("Delay margin", delayMargin());
        if (analysis.delayMarginBound() != analysis.bound()) {
            out.row(
                    "",
                    "for the bound that is chosen without a delay, {}; the chosen bound grows with the delay",
                    analysis.delayMarginBound());
        }
        out.matrix("Filter gain H", Objects.requireNonNullElse(analysis.filterGain(), List.of()));
    }

    private String delayMargin() {
        Integer ticks = analysis.delayMarginTicks();
        if (ticks != null) {
            return (analysis.delayMarginAtLeast() ? "at least " : "") + ticks(ticks) + ", under constant sending";
        }
        String feature = beyondFormulas(experiment);
        if (feature != null || experiment.remote().compensation() == Compensation.NONE) {
            return "not known " + Objects.requireNonNullElse(feature, "without prediction");
        }
        return analysis.delayMarginAtLeast()
                ? "not known, since the mean size settles too slowly to follow"
                : "none: constant sending misses the objective at any delay";
    }

    private String ticks(long ticks) {
        String time = Durations.format(experiment.run().period().multipliedBy(ticks));
        return counted(ticks, "tick") + " (" + time + ")";
    }

    private void loop() {
        // Rounding can split a double pole into a complex pair.
        double real = 1e-7;
        out.row(
                "Closed-loop poles",
                analysis.poles().stream()
                        .filter(pole -> pole.imaginary() >= -real)
                        .map(pole -> fill(pole.imaginary() > real ? "{} ± {}i" : "{}", pole.real(), pole.imaginary()))
                        .collect(Collectors.joining(", ")));
        out.matrix("Gain L", analysis.gain());
        out.matrix("Weight W", analysis.weight());
        ChannelText.add(analysis.channel(), out);
        ChannelText.addReturnLinks(analysis, experiment, out);
    }

    private void advice() {
        if (!experiment.design().meanSquareStable()) {
            out.note(
                    "No bound or look-ahead mends this. Bring ρ(K) below {} with fewer drops or shorter bursts,"
                            + " or sample the plant faster, which brings |a| nearer to 1.",
                    1 / analysis.growth());
            return;
        }
        if (experiment.links().losesInputs()
                || reduction == Reduction.UNCOMPENSATED
                || Boolean.FALSE.equals(analysis.constantSendingMeetsObjective())) {
            Advice.missedObjective(experiment).forEach(out::note);
        }
        if (!analysis.lookaheadExists()) {
            out.note(
                    "The look-ahead trigger waits for a reception that may never come, so choose another trigger.policy.");
        } else if ((!analysis.guaranteed() || experiment.links().hidesState()) && !experiment.loadedOrTracking()) {
            adviceOnConditions();
        }
    }

    private String uncovered() {
        if (!experiment.links().equals(ReturnLinks.IDEAL)) {
            return "(B0, B* and the fraction bounds) assume "
                    + (experiment.links().hidesState() ? "exact feedback" : "that every input arrives")
                    + ", so they do not apply";
        }
        return reduction == Reduction.IDEAL ? "cover unstable scalar plants only" : "do not cover a filter or a delay";
    }

    private void adviceOnConditions() {
        if (analysis.conditionsHold() == null) {
            out.note(
                    "The published conditions {}.{}{}",
                    uncovered(),
                    analysis.heavyTails() ? " Take care: " + Advice.HEAVY_TAILS + "." : "",
                    analysis.guaranteed() ? "" : " holdoff simulate gives the verdict.");
            return;
        }
        if (!analysis.conditionsHold()) {
            out.note("To meet them: {}.", Advice.remedy(analysis));
        }
        if (!experiment.policy().equals(new Policy.Lookahead(analysis.lookahead(), Envelope.LAST_RECEPTION))) {
            out.note(
                    "This is about the published trigger. The scenario has another, which the conditions and the fraction bounds do not cover.");
        }
        if (analysis.heavyTails()) {
            out.caution(Advice.HEAVY_TAILS);
        }
        out.note(
                "The objective can be missed with these conditions and met without them. holdoff simulate gives the verdict.");
    }

    private void model(PlantNames names) {
        if (!names.states().isEmpty()) {
            out.row("States", String.join(", ", names.states()));
        }
        if (!names.inputs().isEmpty()) {
            out.row("Inputs", String.join(", ", names.inputs()));
        }
        Tracking tracking = experiment.tracking();
        if (tracking != null) {
            out.row(
                    "Integrators",
                    "of {}, after the states",
                    String.join(", ", TrackingKeys.outputNames(tracking, names)));
        }
        if (!experiment.linear()) {
            out.matrix("Linear model A", analysis.a());
            out.matrix("Linear model B", analysis.b());
            out.note("All of these figures are for the linear model alone, x[k+1] = A x[k] + B u[k]"
                    + (experiment.plant() instanceof EquationPlant ? " about the operating point" : "")
                    + (experiment.wrongModel() ? ", and not for plant.actual" : "")
                    + (experiment.regulation().limits().any() ? ", without the input limits" : "")
                    + ". holdoff simulate runs the true plant.");
        }
        if (!experiment.regulation().setpoint().isZero()) {
            out.row("Set point", "{}, held by the input {}", list(analysis.setpoint()), list(analysis.steadyInput()));
        }
    }

    private static String list(List<Double> values) {
        return values.stream().map(Numbers::brief).collect(Collectors.joining(", ", "[", "]"));
    }
}
