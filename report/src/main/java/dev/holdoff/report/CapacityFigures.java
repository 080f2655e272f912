package dev.holdoff.report;

import dev.holdoff.lab.capacity.CapacitySummary;
import dev.holdoff.lab.capacity.CapacitySummary.Finding;
import dev.holdoff.report.plot.Colours;
import dev.holdoff.report.plot.Curve;
import dev.holdoff.report.plot.Figure;
import dev.holdoff.report.plot.Layer;
import dev.holdoff.report.plot.Plot;
import java.util.ArrayList;
import java.util.List;

/** How the mean size grows with the number of loops, under each kind of access. */
public final class CapacityFigures {

    private CapacityFigures() {}

    public static List<Figure> sizes(CapacitySummary summary) {
        Plot plot = new Plot("loops on the medium", "settled mean square / bound");
        double fewest = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int i = 0; i < summary.accesses().size(); i++) {
            Finding finding = summary.accesses().get(i);
            String colour = Colours.nthOfMany(i);
            List<Curve.Point> points = points(finding);
            if (points.isEmpty()) {
                continue;
            }
            fewest = Math.min(fewest, points.get(0).x());
            most = Math.max(most, points.get(points.size() - 1).x());
            Curve capacity = new Curve(points).where(point -> (int) point.x() == finding.loops());
            // A line through one point would be drawn as a dot, which marks a capacity.
            points.add(0, points.get(0));
            plot.line(finding.name(), colour, new Curve(points));
            plot.add(finding.guaranteed() ? Layer.Style.DIAMONDS : Layer.Style.DOTS, "", colour, capacity);
        }
        return plot.dashed("bound", Colours.INK, Curve.level(fewest, most, most > 0 ? 1 : Double.NaN))
                .key(Layer.Style.DOTS, "most that were met")
                .key(Layer.Style.DIAMONDS, "most that were proved")
                .figure(
                        "capacity",
                        "The mean size against the number of loops",
                        "Each line joins the numbers of loops that were tried, exactly or from a few runs each. The setting is tuned again wherever the bound is near."
                                + " A line ends where the loops settle far above the bound.");
    }

    private static List<Curve.Point> points(Finding finding) {
        List<Curve.Point> points = new ArrayList<>();
        for (CapacitySummary.Point point : finding.tried()) {
            Double ratio = point.loops() == finding.loops() ? finding.settledRatio() : point.settledRatio();
            if (ratio != null && ratio < TuningFigures.HIGHEST) {
                points.add(new Curve.Point(point.loops(), ratio));
            }
        }
        return points;
    }
}
