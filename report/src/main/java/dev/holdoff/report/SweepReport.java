package dev.holdoff.report;

import static dev.holdoff.report.Printout.fill;

import dev.holdoff.lab.simulation.SimulationSummary;
import dev.holdoff.lab.simulation.Verdict;
import dev.holdoff.lab.sweep.Grid;
import dev.holdoff.lab.sweep.PointSummary;
import dev.holdoff.lab.sweep.Sweep;
import dev.holdoff.lab.sweep.SweepSummary;
import dev.holdoff.report.plot.Figure;
import dev.holdoff.results.Json;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.scenario.Resolved;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a sweep leaves at its end: summary.json and report.html. */
public final class SweepReport {
    private static final int MAX_POINTS_LISTED = 60;

    private SweepReport() {}

    /** Writes both, and returns the sweep in a few lines. */
    public static Printout write(Sweep sweep, SweepSummary summary, ResultFolder folder, String scenarioName)
            throws IOException {
        Printout out = table(summary, sweep.grid());
        Resolved first = sweep.firstValidPoint();
        if (first.loops().stream().anyMatch(loop -> loop.choices().any())) {
            out.note(
                    "Each point chooses afresh what the objective leaves out, so points with different loops are held to different"
                            + " objectives. To hold them to one, vary a resolved scenario, such as the scenario.yaml of a single simulation.");
        }
        try {
            List<Figure> figures = SweepFigures.of(sweep, summary, folder);
            Report.write(folder, "Simulation of " + scenarioName, out, figures, first.toYaml());
        } finally {
            // Last, since it marks the sweep as complete.
            folder.replace(ResultFolder.SUMMARY, Json.document(summary));
        }
        return out;
    }

    private static List<String> cells(PointSummary.@Nullable Loops loops) {
        return loops == null
                ? List.of("", "", "", "")
                : List.of(
                        loops.loopsMet() + " of " + loops.loopCount(),
                        fill("{%}", loops.utilization()),
                        fill("{%}", loops.collisions()),
                        loops.worstLoop());
    }

    private static Printout table(SweepSummary sweep, Grid grid) {
        List<SimulationSummary> all =
                sweep.points().stream().map(SweepSummary.Point::summary).toList();
        long met = all.stream().filter(each -> each.objective() == Verdict.MET).count();
        String headline = "The objective is met at {} of {} points, each with {} runs and {}.";
        Printout out = new Printout(headline, met, (long) all.size(), sweep.runs(), SummaryCells.CONFIDENCE);
        grid.axes().forEach(axis -> out.header.add(axis.key()));
        boolean shared = sweep.points().stream().anyMatch(point -> point.loops() != null);
        if (shared) {
            out.header.addAll(List.of("loops met", "utilization", "collisions", "worst loop"));
            out.note(
                    "Packets, mean square and worst/envelope are the worst loop's. The objective is met only if every loop's is.");
        }
        out.header.addAll(SummaryCells.COLUMNS);
        boolean proofs = all.stream().anyMatch(SummaryCells::guaranteed);
        if (proofs) {
            out.header.add("guaranteed");
        }
        if (all.stream().anyMatch(each -> each.lqrCost() != null)) {
            out.header.add("LQR cost");
        }
        for (SweepSummary.Point point : sweep.points().subList(0, Math.min(all.size(), MAX_POINTS_LISTED))) {
            SimulationSummary summary = point.summary();
            List<String> cells = new ArrayList<>(grid.values(point.point() - 1));
            if (shared) {
                cells.addAll(cells(point.loops()));
            }
            SummaryCells.of(summary).forEach(cells::add);
            if (proofs && summary.reason() == null) {
                cells.add(SummaryCells.guaranteed(summary) ? "yes" : "no");
            }
            Optional.ofNullable(SummaryCells.lqrCost(summary)).ifPresent(cells::add);
            out.rows.add(cells);
        }
        if (all.size() > MAX_POINTS_LISTED) {
            out.note("sweep.csv has all the points.");
        }
        if (all.size() < grid.size()) {
            out.note(
                    "Interrupted, with {} points left. The same command resumes it, if --out names this folder.",
                    grid.size() - all.size());
        }
        SummaryCells.noteTooShort(all, out);
        SummaryCells.noteHeavyTails(all, out);
        return out;
    }
}
