package dev.holdoff.report;

import static dev.holdoff.report.Printout.fill;
import static java.util.Objects.requireNonNull;

import dev.holdoff.lab.Advice;
import dev.holdoff.lab.simulation.SimulationSummary;
import dev.holdoff.lab.simulation.Verdict;
import dev.holdoff.results.Numbers;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A simulation's figures as the cells of a table. */
final class SummaryCells {
    static final List<String> COLUMNS = List.of("packets", "mean square", "worst/envelope", "objective");
    static final String CONFIDENCE = Numbers.percent(1 - Verdict.RISK) + " confidence";

    private SummaryCells() {}

    /** Returns a cell for each column, or one that says why there are no figures. */
    static Stream<String> of(SimulationSummary summary) {
        String reason = summary.reason();
        if (reason != null) {
            return Stream.of(summary.status().label() + ": " + reason.replace('\n', ' '));
        }
        return Stream.of(packets(summary), meanSquare(summary), fill("{}", summary.worstRatio()), verdict(summary));
    }

    static String verdict(SimulationSummary summary) {
        return requireNonNull(summary.objective()).label()
                + (summary.anyFell() ? fill(", {%} {}", summary.fallenFraction(), FallText.verb(summary)) : "")
                + (unsettled(summary) ? ", not settled" : "");
    }

    /**
     * Returns a verdict as a sentence.
     *
     * @param whose what follows the verdict's word, if anything
     * @param judged all that the confidence covers, such as "ticks"
     */
    static String headline(Verdict verdict, boolean unsettled, String whose, String judged) {
        return "The objective is " + verdict.label() + (verdict == Verdict.MET && unsettled ? " so far" : "") + whose
                + (verdict == Verdict.UNDECIDED ? " at " : ", with ") + CONFIDENCE + " over all " + judged + " at once"
                + (unsettled ? ", but the run is too short to settle." : ".");
    }

    static boolean guaranteed(SimulationSummary summary) {
        return Boolean.TRUE.equals(summary.guaranteed());
    }

    static boolean unsettled(SimulationSummary summary) {
        return Boolean.FALSE.equals(summary.settled());
    }

    static void noteTooShort(List<SimulationSummary> summaries, Printout out) {
        summaries.stream()
                .filter(SummaryCells::unsettled)
                .map(summary -> requireNonNull(summary.ticksNeeded()))
                .max(Long::compare)
                .ifPresent(needed -> out.note("Not settled: the envelope was still above the bound in the second half,"
                        + " so the bound may yet be missed. Set run.ticks to " + needed + " or more to test it."));
    }

    static void noteHeavyTails(List<SimulationSummary> summaries, Printout out) {
        if (summaries.stream().anyMatch(summary -> Boolean.TRUE.equals(summary.heavyTails()))) {
            out.note("Take care where {}.", Advice.HEAVY_TAILS);
        }
    }

    static String packets(SimulationSummary summary) {
        Double fraction = summary.steadyFraction();
        return fraction == null ? "none" : Numbers.percent(fraction);
    }

    static String meanSquare(SimulationSummary summary) {
        return summary.anyFell() && summary.steadyMeanSquare() == null
                ? "infinite"
                : withError(summary.steadyMeanSquare(), summary.steadyStandardError());
    }

    static @Nullable String lqrCost(SimulationSummary summary) {
        return summary.lqrCost() == null ? null : withError(summary.lqrCost(), summary.lqrCostStandardError());
    }

    private static String withError(@Nullable Double mean, @Nullable Double error) {
        return fill("{}", mean) + (error == null ? "" : " ± " + Numbers.rounded(error, 2, RoundingMode.UP));
    }
}
