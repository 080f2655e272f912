package dev.holdoff.report;

import dev.holdoff.lab.simulation.SimulationFiles;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.plant.DrawnParameter;
import dev.holdoff.report.plot.Colours;
import dev.holdoff.report.plot.Curve;
import dev.holdoff.report.plot.Figure;
import dev.holdoff.report.plot.Layer;
import dev.holdoff.report.plot.Plot;
import dev.holdoff.results.Numbers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The packets and the error of single runs against each parameter that they drew, with the runs that fell. */
final class DrawFigures {
    /** The runs are independent, so the first are as good a sample as any. As many fallen ones are shown. */
    private static final int MOST_DOTS = 1000;

    private static final int MOST_PARAMETERS = 12;
    /** A run that has run away would squeeze the others, so the axis ends at this multiple of the bound or of their worst. */
    private static final double HEADROOM = 100;

    private record Pair(Plot packets, Plot error) {}

    private final Map<String, Pair> plots = new LinkedHashMap<>();

    /** Adds a simulation from its file. */
    void add(String label, String colour, Experiment experiment, Path file) throws IOException {
        List<DrawnParameter> drawn = experiment.plant().drawn();
        int packets = drawn.size() + 1;
        int error = packets + 1;
        List<double[]> standing = new ArrayList<>();
        List<double[]> fallen = new ArrayList<>();
        SimulationFiles.read(file, row -> {
            List<double[]> kind = row[error + 1] == 0 ? standing : fallen;
            if (kind.size() < MOST_DOTS) {
                kind.add(row);
            }
        });
        double bound = experiment.design().objective().bound();
        double top = HEADROOM * standing.stream().mapToDouble(row -> row[error]).reduce(bound, Math::max);
        String fell = FallText.verb(experiment);
        for (int i = 0; i < Math.min(drawn.size(), MOST_PARAMETERS); i++) {
            int across = i + 1;
            Pair pair = plots.computeIfAbsent(
                    drawn.get(i).name(),
                    name -> new Pair(
                            new Plot("true " + name, "transmission fraction"),
                            new Plot("true " + name, "mean of " + Symbols.size(experiment)).logUp()));
            DoubleSummaryStatistics range = Stream.concat(standing.stream(), fallen.stream())
                    .mapToDouble(row -> row[across])
                    .summaryStatistics();
            ToDoubleFunction<double[]> x = row -> row[across];
            Curve fallenErrors = Curve.of(fallen, x, row -> row[error] < top ? row[error] : top);
            pair.packets
                    .dots(label, colour, Curve.of(standing, x, row -> row[packets]))
                    .add(Layer.Style.CROSSES, fell, Colours.VERMILION, Curve.of(fallen, x, row -> row[packets]));
            pair.error
                    .dots(label, colour, Curve.of(standing, x, row -> row[error]))
                    .add(Layer.Style.CROSSES, fell, Colours.VERMILION, fallenErrors)
                    .dashed("bound", Colours.INK, Curve.level(range.getMin(), range.getMax(), bound));
        }
    }

    List<Figure> figures() {
        String dots = "A mark is one run's second half, for up to " + Numbers.count(MOST_DOTS)
                + " runs that fell and as many that did not; " + SimulationFiles.DRAWS + " has them all. ";
        String onPackets = dots + "A run that overflowed or crashed has none here.";
        String onError = dots + "A run that ran away or crashed stands at the top.";
        List<Figure> figures = new ArrayList<>();
        int number = 0;
        for (Map.Entry<String, Pair> entry : plots.entrySet()) {
            String file = "draw-" + ++number;
            Pair pair = entry.getValue();
            figures.addAll(pair.packets.figure(file + "-packets", "Packets against " + entry.getKey(), onPackets));
            figures.addAll(pair.error.figure(file + "-error", "The error against " + entry.getKey(), onError));
        }
        return figures;
    }
}
