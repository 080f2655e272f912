package dev.holdoff.lab.report;

import static java.util.Objects.requireNonNull;

import dev.holdoff.lab.plot.Curve;
import dev.holdoff.lab.plot.Figure;
import dev.holdoff.lab.plot.Layer;
import dev.holdoff.lab.plot.Plot;
import dev.holdoff.lab.simulation.Verdict;
import dev.holdoff.lab.sweep.Sweep;
import dev.holdoff.lab.sweep.SweepSummary;
import dev.holdoff.results.ResultFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The figures of a grid. */
public final class SweepFigures {
    private SweepFigures() {}

    public static List<Figure> of(Sweep sweep, SweepSummary summary, ResultFolder folder) throws IOException {
        SimulationFigures curves =
                new SimulationFigures(sweep.firstValidPoint().experiment().design());
        for (SweepSummary.Point point : summary.points()) {
            Optional<ResultFolder> files = sweep.curves(folder, point.point() - 1);
            if (files.isPresent()) {
                curves.add(label(sweep.grid().settings(point.point() - 1)), files.get());
            }
        }
        List<Figure> figures = new ArrayList<>(curves.figures());
        if (figures.isEmpty()) {
            tradeOff(summary).ifPresent(figures::add);
        }
        return figures;
    }

    private static Optional<Figure> tradeOff(SweepSummary summary) {
        Plot plot = new Plot("transmission fraction", "settled mean square").logUp();
        int colour = 0;
        for (Verdict verdict : Verdict.values()) {
            // A page of a bounded size cannot hold a dot for every point of the largest grids.
            List<Curve.Point> points = summary.points().stream()
                    .filter(point -> point.point() % (summary.points().size() / 4000 + 1) == 0)
                    .map(SweepSummary.Point::summary)
                    .filter(point -> point.objective() == verdict && point.steadyMeanSquare() != null)
                    .map(point -> new Curve.Point(
                            requireNonNull(point.steadyFraction()), requireNonNull(point.steadyMeanSquare())))
                    .toList();
            plot.add(Layer.Mark.DOTS, verdict.label(), Layer.colour(colour++), new Curve(points));
        }
        return plot.figure(
                "trade-off",
                "Packets against performance",
                "A dot for each point, or for an even share of more than 4,000.");
    }

    private static String label(List<String> settings) {
        return String.join(", ", settings).replace("trigger.lookahead=", "D=").replace("=", " = ");
    }
}
