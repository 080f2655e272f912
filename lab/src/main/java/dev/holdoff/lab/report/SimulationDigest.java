package dev.holdoff.lab.report;

import static java.util.Objects.requireNonNull;

import dev.holdoff.lab.Advice;
import dev.holdoff.lab.simulation.SimulationSummary;
import dev.holdoff.lab.simulation.Verdict;
import dev.holdoff.lab.sweep.Axis;
import dev.holdoff.lab.sweep.Grid;
import dev.holdoff.lab.sweep.SweepSummary;
import dev.holdoff.lab.tuning.TuningSummary;
import dev.holdoff.results.Numbers;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Simulations, grids and tunings for a person. */
public final class SimulationDigest {
    private static final List<String> COLUMNS = List.of("packets", "mean square", "worst/envelope", "objective");
    private static final String CONFIDENCE = Numbers.percent(1 - Verdict.RISK) + " confidence";

    private static final int MAX_POINTS_LISTED = 60;

    private SimulationDigest() {}

    public static Digest of(SimulationSummary summary) {
        if (summary.reason() != null) {
            return new Digest((summary.objective() == null ? "There is no verdict: " : "The objective is violated: ")
                    + summary.reason() + ".");
        }
        Verdict verdict = requireNonNull(summary.objective());
        Digest digest = new Digest("The objective is " + verdict.label()
                + (verdict == Verdict.UNDECIDED ? " at " : ", with ") + CONFIDENCE + " over all ticks at once.");
        digest.row(
                "Runs",
                Numbers.count(summary.runs()) + " of " + Numbers.count(requireNonNull(summary.ticks())) + " ticks"
                        + (summary.completed() ? "" : ", and then interrupted"));
        digest.row(
                "Mean square",
                meanSquare(summary) + " over the second half, beside the bound " + brief(summary.bound()));
        digest.row("Packets", packets(summary) + " of ticks over the second half");
        digest.row("Worst tick", summary.worstTick() + ", at " + brief(summary.worstRatio()) + " times the envelope");
        if (verdict == Verdict.UNDECIDED) {
            digest.note(
                    "These runs cannot tell the mean square from its envelope on some tick. More --runs may decide it.");
        }
        noteHeavyTails(digest, Stream.of(summary));
        return digest;
    }

    public static Digest of(SweepSummary sweep, Grid grid) {
        long met = sweep.points().stream()
                .filter(point -> point.summary().objective() == Verdict.MET)
                .count();
        Digest digest = new Digest(
                "The objective is met at " + met + " of " + sweep.points().size() + " points, each with "
                        + Numbers.count(sweep.runs()) + " runs and " + CONFIDENCE + ".");
        digest.header(Stream.concat(grid.axes().stream().map(Axis::key), COLUMNS.stream())
                .toList());
        for (SweepSummary.Point point :
                sweep.points().stream().limit(MAX_POINTS_LISTED).toList()) {
            digest.row(Stream.concat(grid.values(point.point() - 1).stream(), cells(point.summary()))
                    .toList());
        }
        if (sweep.points().size() > MAX_POINTS_LISTED) {
            digest.note("sweep.csv has all the points.");
        }
        if (sweep.points().size() < grid.size()) {
            digest.note("Interrupted, with " + (grid.size() - sweep.points().size())
                    + " points left. The same command resumes it, if --out names this folder.");
        }
        noteHeavyTails(digest, sweep.points().stream().map(SweepSummary.Point::summary));
        return digest;
    }

    public static Digest of(TuningSummary tuning) {
        TuningSummary.Finding best = tuning.best();
        Digest digest = new Digest(
                best == null
                        ? "No policy was shown to meet the objective."
                        : "Fewest packets: " + best.name() + ", which sends on " + packets(best.confirmation())
                                + " of ticks and meets the objective.");
        digest.header(
                Stream.concat(Stream.of("policy", "setting"), COLUMNS.stream()).toList());
        for (TuningSummary.Finding finding : tuning.policies()) {
            String setting = finding.settings().stream()
                    .skip(1)
                    .limit(1)
                    .collect(Collectors.joining())
                    .replace("trigger.", "");
            digest.row(Stream.concat(Stream.of(finding.name(), setting), cells(finding.confirmation()))
                    .toList());
        }
        if (!tuning.status().equals(SimulationSummary.COMPLETED)) {
            digest.note("Interrupted before every policy was tuned.");
        }
        digest.note(
                best == null
                        ? "Try a larger objective.bound, or more --runs, which can decide close cases."
                        : "The figures are from "
                                + Numbers.count(best.confirmation().runs())
                                + " runs on a seed that the search never saw.");
        noteHeavyTails(digest, tuning.policies().stream().map(TuningSummary.Finding::confirmation));
        return digest;
    }

    private static Stream<String> cells(SimulationSummary summary) {
        String reason = summary.reason();
        if (reason != null) {
            return Stream.of(summary.status() + ": " + reason.replace('\n', ' '));
        }
        return Stream.of(
                packets(summary),
                meanSquare(summary),
                brief(summary.worstRatio()),
                requireNonNull(summary.objective()).label());
    }

    private static void noteHeavyTails(Digest digest, Stream<SimulationSummary> summaries) {
        if (summaries.anyMatch(summary -> Boolean.TRUE.equals(summary.heavyTails()))) {
            digest.note("Take care where " + Advice.HEAVY_TAILS + ".");
        }
    }

    private static String packets(SimulationSummary summary) {
        return Numbers.percent(requireNonNull(summary.steadyFraction()));
    }

    private static String meanSquare(SimulationSummary summary) {
        Double error = summary.steadyStandardError();
        return brief(summary.steadyMeanSquare())
                + (error == null ? "" : " ± " + Numbers.rounded(error, 2, RoundingMode.UP));
    }

    private static String brief(@Nullable Double value) {
        return Numbers.brief(value == null ? Double.NaN : value);
    }
}
