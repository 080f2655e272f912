package dev.holdoff.report;

import dev.holdoff.lab.simulation.Verdict;
import dev.holdoff.lab.tuning.TuningSummary;
import dev.holdoff.lab.tuning.TuningSummary.Finding;
import dev.holdoff.lab.tuning.TuningSummary.Trial;
import dev.holdoff.report.plot.BarChart;
import dev.holdoff.report.plot.Colours;
import dev.holdoff.report.plot.Curve;
import dev.holdoff.report.plot.Figure;
import dev.holdoff.report.plot.Layer;
import dev.holdoff.report.plot.Plot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The trade between packets and performance that a tuning met on its way. */
public final class TuningFigures {
    /** A larger multiple of the bound would squeeze the settings that matter. */
    static final double HIGHEST = 1.6;

    /** A search ends with many settings close together. Of those whose packets differ by less than this factor, one is shown. */
    private static final double APART = 1.25;

    private TuningFigures() {}

    /** Returns the policies' answers in the order of their packets, and then the settings that led to them. */
    public static List<Figure> of(TuningSummary tuning, List<Trial> trials) {
        List<BarChart.Bar> bars = tuning.policies().stream()
                .filter(Finding::confirmed)
                .sorted(Comparator.comparingDouble(Finding::fraction))
                .map(finding -> new BarChart.Bar(
                        finding.name(),
                        finding.fraction(),
                        SummaryCells.packets(finding.confirmation()) + (finding.guaranteed() ? ", proved" : ""),
                        colour(finding.name(), trials)))
                .toList();
        String caption =
                "The share of the second half's ticks on which its best setting sends. A policy without one is left out.";
        return Figure.all(
                BarChart.figure(bars, "ranking", "The packets that each policy needs", caption), tradeOff(trials));
    }

    private static String colour(String name, List<Trial> trials) {
        int index = trials.stream().map(Trial::name).distinct().toList().indexOf(name);
        return Colours.nthOfMany(Math.max(0, index));
    }

    /** Takes one policy's settings in the order of their packets. Those that met go first, and then those that were judged. */
    private static List<Trial> thinned(Stream<Trial> own) {
        List<Trial> kept = new ArrayList<>();
        Comparator<Trial> preferred = Comparator.comparing((Trial trial) -> trial.verdict() != Verdict.MET)
                .thenComparing(trial -> trial.verdict() == null);
        for (Trial trial : own.sorted(preferred).toList()) {
            double fraction = trial.fraction();
            if (kept.stream()
                    .allMatch(other -> fraction > APART * other.fraction() || other.fraction() > APART * fraction)) {
                kept.add(trial);
            }
        }
        kept.sort(Comparator.comparingDouble(Trial::fraction));
        return kept;
    }

    public static List<Figure> tradeOff(List<Trial> trials) {
        // A logarithmic axis has no place for a setting that never sends.
        List<Trial> shown = trials.stream()
                .filter(trial -> trial.settledRatio() < HIGHEST)
                .sorted(Comparator.comparingDouble(Trial::fraction))
                .toList();
        double least = shown.stream()
                .mapToDouble(Trial::fraction)
                .filter(f -> f > 0)
                .min()
                .orElse(1);
        boolean silent = shown.stream().anyMatch(trial -> trial.fraction() == 0);
        double left = silent ? least / 2 : least;
        Plot plot = new Plot("transmission fraction", "settled mean square / bound").logAcross();
        List<String> names = trials.stream().map(Trial::name).distinct().toList();
        for (String name : names) {
            String colour = colour(name, trials);
            List<Trial> own =
                    thinned(shown.stream().filter(trial -> trial.name().equals(name)));
            // A line through one point would be drawn as a dot, which means "met".
            plot.line(name, colour, curve(Stream.concat(own.stream().limit(1), own.stream()), left));
            own.stream()
                    .filter(trial -> trial.verdict() != null)
                    .forEach(trial -> plot.add(mark(trial), "", colour, curve(Stream.of(trial), left)));
        }
        if (!shown.isEmpty()) {
            plot.dashed("bound", Colours.INK, Curve.level(left, 1, 1));
        }
        return plot.key(Layer.Style.DOTS, "met")
                .key(Layer.Style.RINGS, "undecided")
                .key(Layer.Style.CROSSES, "violated")
                .key(Layer.Style.DIAMONDS, "proved")
                .figure(
                        "trade-off",
                        "The settings that were tried",
                        "Further left spends fewer packets. Each line joins a policy's settings, of which near ones are left out, and those that were judged are marked."
                                + " A setting under the bound can still be undecided or violated, since every tick must be clearly under the envelope."
                                + (silent ? " Settings that never send once settled stand at the far left." : ""));
    }

    private static Layer.Style mark(Trial trial) {
        if (trial.verdict() == Verdict.VIOLATED) {
            return Layer.Style.CROSSES;
        }
        if (trial.guaranteed()) {
            return Layer.Style.DIAMONDS;
        }
        return trial.verdict() == Verdict.MET ? Layer.Style.DOTS : Layer.Style.RINGS;
    }

    private static Curve curve(Stream<Trial> trials, double left) {
        return Curve.of(trials.toList(), trial -> Math.max(left, trial.fraction()), Trial::settledRatio);
    }
}
