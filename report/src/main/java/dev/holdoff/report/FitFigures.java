package dev.holdoff.report;

import dev.holdoff.fitting.FitSummary;
import dev.holdoff.fitting.RoundTrips;
import dev.holdoff.report.plot.Colours;
import dev.holdoff.report.plot.Curve;
import dev.holdoff.report.plot.Figure;
import dev.holdoff.report.plot.Plot;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The plots of a fit. */
public final class FitFigures {
    private FitFigures() {}

    public static List<Figure> of(FitSummary fit) {
        return fit.roundTrips() == null ? bursts(fit) : Figure.all(bursts(fit), roundTrips(fit.roundTrips()));
    }

    private static List<Figure> bursts(FitSummary fit) {
        return new Plot("burst length k", "share of bursts of k or more")
                .logUp()
                .dots("log", Colours.INK, curve(fit, FitSummary.Bursts::log))
                .line("model", Colours.BLUE, curve(fit, share -> Objects.requireNonNullElse(share.model(), 0.0)))
                .dashed("independent loss", Colours.VERMILION, curve(fit, FitSummary.Bursts::independent))
                .figure(
                        "bursts",
                        "Burst lengths",
                        "A good model follows the dots. Independent loss has the log's loss rate.");
    }

    private static Curve curve(FitSummary fit, ToDoubleFunction<FitSummary.Bursts> share) {
        double floor = 0.1 / Math.max(1, fit.lost());
        return Curve.of(fit.bursts(), FitSummary.Bursts::atLeast, share).where(point -> point.y() > floor);
    }

    private static List<Figure> roundTrips(RoundTrips trips) {
        Curve log = new Curve(IntStream.rangeClosed(0, 100)
                .mapToObj(percent -> new Curve.Point(1000 * trips.percentiles().get(percent), percent / 100.0))
                .toList());
        double deadline = trips.deadline() != null && trips.late() > 0 ? 1000 * trips.deadline() : Double.NaN;
        return new Plot("round trip, ms", "share of replies within it")
                .line("log", Colours.INK, log)
                .dashed("deadline", Colours.VERMILION, Curve.upright(deadline, 0, 1))
                .figure("round-trips", "Round trips", "The percentiles of all replies, late ones included.");
    }
}
