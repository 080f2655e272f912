package dev.holdoff.lab.report;

import static java.util.Objects.requireNonNull;

import dev.holdoff.lab.Advice;
import dev.holdoff.lab.simulation.SimulationSummary;
import dev.holdoff.lab.simulation.Verdict;
import dev.holdoff.model.Design;
import dev.holdoff.results.Numbers;
import java.util.stream.Stream;

/** One simulation for a person. */
public final class SimulationDigest {

    private SimulationDigest() {}

    public static Digest of(SimulationSummary summary, Design design) {
        if (summary.reason() != null) {
            return new Digest((summary.objective() == null ? "There is no verdict: " : "The objective is violated: ")
                    + summary.reason() + ".");
        }
        Verdict verdict = requireNonNull(summary.objective());
        Digest digest = new Digest("The objective is " + verdict.label()
                + (verdict == Verdict.MET && SummaryCells.unsettled(summary) ? " so far" : "")
                + (verdict == Verdict.UNDECIDED ? " at " : ", with ") + SummaryCells.CONFIDENCE
                + " over all ticks at once"
                + (SummaryCells.unsettled(summary) ? ", but the run is too short to settle." : "."));
        digest.row(
                "Runs",
                Numbers.count(summary.runs()) + " of " + Numbers.count(requireNonNull(summary.ticks())) + " ticks"
                        + (summary.completed() ? "" : ", and then interrupted"));
        digest.row(
                "Mean square",
                SummaryCells.meanSquare(summary) + " over the second half, beside the bound "
                        + SummaryCells.brief(summary.bound()));
        digest.row("Packets", SummaryCells.packets(summary) + " of ticks over the second half");
        digest.row(
                "Worst tick",
                summary.worstTick() + ", at " + SummaryCells.brief(summary.worstRatio()) + " times the envelope");
        SummaryCells.tooShort(Stream.of(summary)).ifPresent(digest::note);
        if (verdict == Verdict.UNDECIDED && Verdict.tailsMayHideViolation(design)) {
            digest.note(
                    "No number of runs gives the verdict met here: rare bursts take the mean square of even constant sending above the bound. See holdoff analyze.");
        } else if (verdict == Verdict.UNDECIDED) {
            digest.note(
                    "These runs cannot tell the mean square from its envelope on some tick. More --runs may decide it.");
        }
        if (verdict != Verdict.MET) {
            Advice.missedObjective(design).forEach(digest::note);
        }
        SummaryCells.heavyTails(Stream.of(summary)).ifPresent(digest::note);
        return digest;
    }
}
