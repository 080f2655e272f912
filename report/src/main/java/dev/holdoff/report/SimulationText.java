package dev.holdoff.report;

import static dev.holdoff.report.Printout.fill;
import static java.util.Objects.requireNonNull;

import dev.holdoff.lab.Advice;
import dev.holdoff.lab.Reduction;
import dev.holdoff.lab.Tails;
import dev.holdoff.lab.simulation.SimulationSummary;
import dev.holdoff.lab.simulation.Verdict;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.RunEnvelope;
import dev.holdoff.model.analysis.ObjectiveRecipe;
import dev.holdoff.results.Numbers;
import dev.holdoff.scenario.Scenario;
import java.math.RoundingMode;
import java.util.List;

/** One simulation for a person. */
public final class SimulationText {
    private SimulationText() {}

    public static Printout of(SimulationSummary summary, Scenario scenario) {
        Experiment experiment = scenario.experiment();
        if (summary.reason() != null) {
            String verdict = summary.objective() == null ? "There is no verdict" : "The objective is violated";
            Printout failure = new Printout("{}: {}.", verdict, summary.reason());
            if (summary.objective() != null
                    && (Reduction.of(experiment) == Reduction.UNCOMPENSATED
                            || experiment.links().losesInputs())) {
                Advice.missedObjective(experiment).forEach(failure::note);
            }
            return failure;
        }
        Verdict verdict = requireNonNull(summary.objective());
        boolean noRoom = verdict != Verdict.MET
                && experiment.load() != null
                && scenario.choices().bound() != null
                && !(summary.anyFell() && summary.failsWhen() != null)
                && summary.worstRatio() != null
                && summary.worstRatio() > 1;
        Printout out = new Printout(SummaryCells.headline(verdict, SummaryCells.unsettled(summary), "", "ticks")
                + (noRoom ? " Its bound was chosen for the noise alone, and has no room for the load." : ""));
        String interrupted = summary.completed() ? "" : ", and then interrupted";
        out.row("Runs", "{} of {} ticks{}", summary.runs(), summary.ticks(), interrupted);
        ActualText.addDistributions(experiment, out);
        String size = SummaryCells.meanSquare(summary);
        out.row("Mean square", "{} over the second half, beside the bound {}", size, summary.bound());
        ErrorText.addTracking(
                summary.trackingError(), summary.trackingStandardError(), experiment, scenario.names(), out);
        ErrorText.addRows(summary, out);
        out.row("Packets", "{} of ticks over the second half", SummaryCells.packets(summary));
        out.row("Forced by the guard", "{%} of ticks over the second half", summary.steadyForcedFraction());
        out.row("Lost inputs", "{%} of all ticks; {}", summary.lostInputFraction(), ChannelText.onLoss(experiment));
        out.row("Saturated", "{%} of all ticks", summary.saturatedFraction());
        if (summary.fallenRuns() != null) {
            FallText.add(summary, experiment, out);
        }
        out.row("LQR cost", "{} per tick over the second half", SummaryCells.lqrCost(summary));
        String worst = summary.worstRatio() == null
                ? "where a run overflowed or crashed"
                : fill("at {} times the envelope in these runs", summary.worstRatio());
        out.row("Worst tick", "{}, {}", summary.worstTick(), worst);
        if (summary.verdictRatio() != null) {
            String limit = Numbers.rounded(summary.verdictRatio(), 5, RoundingMode.UP);
            String source = switch (requireNonNull(summary.verdictMethod())) {
                case EXACT -> "where the mean is exact";
                case CONTROL_VARIATE -> "with constant sending as a control variate";
                case PLAIN -> "from the plain mean";
            };
            out.row(
                    "Highest upper limit",
                    "{} times the envelope, on tick {}, {}",
                    limit,
                    summary.verdictTick(),
                    source);
        }
        boolean proved = SummaryCells.guaranteed(summary);
        out.row("Guaranteed", proved ? "yes, by a proof that needs no runs" : "no; holdoff analyze says why");
        SummaryCells.noteTooShort(List.of(summary), out);
        if (noRoom) {
            adviseOnLoad(summary, experiment, out);
        } else {
            advise(summary, experiment, out);
        }
        SummaryCells.noteHeavyTails(List.of(summary), out);
        return out;
    }

    /** The bound is not raised unasked: triggers spend it on silence, and only the user knows how far a load may push. */
    private static void adviseOnLoad(SimulationSummary summary, Experiment experiment, Printout out) {
        long tick = requireNonNull(summary.worstTick());
        double peak = requireNonNull(summary.worstRatio())
                * RunEnvelope.of(experiment).at(tick);
        out.note(
                "The mean square reached {} at {} s. If the states' response to the load is acceptable, allow for it with"
                        + " --set objective.bound={}; or, to judge the trigger alone, --set plant.load=null",
                peak,
                experiment.run().secondsAt(tick),
                Numbers.rounded(ObjectiveRecipe.SLACK * peak, 2, RoundingMode.CEILING));
        if (summary.anyFell()) {
            out.note("What counts as far from the set point rests on that bound too.");
        }
        Advice.missedObjective(experiment).forEach(out::note);
    }

    private static void advise(SimulationSummary summary, Experiment experiment, Printout out) {
        if (summary.objective() == Verdict.MET) {
            return;
        }
        if (summary.objective() == Verdict.VIOLATED) {
            if (!summary.anyFell() && summary.saturatedFraction() != null && summary.saturatedFraction() > 0) {
                out.note("While its input is at a limit, the plant moves more slowly than its linear model."
                        + " If the worst tick lies in such a stretch, try an objective.rate nearer to 1.");
            }
            Advice.disturbance(experiment, requireNonNull(summary.worstTick())).ifPresent(out::note);
        } else if (Tails.beyondTheModel(experiment) && Tails.heavy(experiment)) {
            out.note("No number of runs gives the verdict met here: the tails are heavy, and with plant.actual,"
                    + " plant.filter_gain or plant.load the model cannot say what rare bursts add to the mean square.");
        } else if (Verdict.tailsMayHideViolation(experiment)) {
            out.note(
                    "No number of runs gives the verdict met here: rare bursts take the mean square of even constant sending"
                            + Reduction.of(experiment).qualifier() + " above the bound. See holdoff analyze.");
        } else if (!summary.anyFell()) {
            out.note(
                    "These runs cannot tell the mean square from its envelope on some tick. More --runs may decide it.");
        }
        Advice.missedObjective(experiment).forEach(out::note);
    }
}
