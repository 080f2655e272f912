package dev.holdoff.lab.report;

import dev.holdoff.lab.plot.Curve;
import dev.holdoff.lab.plot.Figure;
import dev.holdoff.lab.plot.Layer;
import dev.holdoff.lab.plot.Plot;
import dev.holdoff.lab.tuning.TuningSummary;
import java.util.List;
import java.util.Optional;

/** The trade between packets and performance that a tuning met on its way. */
public final class TuningFigures {
    private TuningFigures() {}

    public static Optional<Figure> tradeOff(List<TuningSummary.Trial> trials) {
        Plot plot = new Plot("transmission fraction", "worst mean square / envelope").logAcross();
        List<String> names =
                trials.stream().map(TuningSummary.Trial::name).distinct().toList();
        for (String name : names) {
            List<Curve.Point> points = trials.stream()
                    .filter(trial -> trial.name().equals(name) && trial.worstRatio() < 10)
                    .map(trial -> new Curve.Point(trial.fraction(), trial.worstRatio()))
                    .toList();
            plot.add(Layer.Style.DOTS, name, Layer.colour(names.indexOf(name)), new Curve(points));
        }
        trials.stream()
                .mapToDouble(TuningSummary.Trial::fraction)
                .filter(fraction -> fraction > 0)
                .min()
                .ifPresent(least -> plot.add(Layer.Style.DASHED, "envelope", Layer.INK, Curve.level(least, 1, 1)));
        return plot.figure(
                "trade-off",
                "The settings that were tried",
                "Further left spends fewer packets. A setting meets the objective when it is clearly under the line.");
    }
}
