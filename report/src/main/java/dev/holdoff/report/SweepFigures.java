package dev.holdoff.report;

import static java.util.Objects.requireNonNullElse;

import dev.holdoff.lab.simulation.NetworkFiles;
import dev.holdoff.lab.simulation.SimulationSummary;
import dev.holdoff.lab.simulation.Verdict;
import dev.holdoff.lab.sweep.Axis;
import dev.holdoff.lab.sweep.Grid;
import dev.holdoff.lab.sweep.PointSummary;
import dev.holdoff.lab.sweep.Sweep;
import dev.holdoff.lab.sweep.SweepSummary;
import dev.holdoff.lab.sweep.SweepSummary.Point;
import dev.holdoff.report.plot.Colours;
import dev.holdoff.report.plot.Curve;
import dev.holdoff.report.plot.Figure;
import dev.holdoff.report.plot.HeatMap;
import dev.holdoff.report.plot.Layer;
import dev.holdoff.report.plot.Plot;
import dev.holdoff.report.plot.Shade;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.scenario.NetworkScenario;
import dev.holdoff.scenario.Resolved;
import dev.holdoff.scenario.ScenarioSource;
import dev.holdoff.scenario.plugin.Plugins;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The figures of a grid. */
final class SweepFigures {
    /** A page of a bounded size cannot hold a dot for every point of the largest grids. */
    private static final int MOST_DOTS = 4000;

    private static final List<Shade> OUTCOMES = List.of(
            new Shade("met", Colours.BLUE),
            new Shade("met, not settled", Colours.SKY),
            new Shade("violated", Colours.VERMILION),
            new Shade("undecided", Colours.YELLOW),
            new Shade("invalid", Colours.GREY),
            new Shade("failed", Colours.PINK));

    /** One figure of a point, which is null where it is undefined. */
    private interface Field extends Function<SimulationSummary, @Nullable Double> {
        default double of(Point point) {
            return requireNonNullElse(apply(point.summary()), Double.NaN);
        }
    }

    private static final Field SIZE = SimulationSummary::steadyMeanSquare;
    private static final Field SIZE_ERROR = SimulationSummary::steadyStandardError;
    private static final Field PACKETS = SimulationSummary::steadyFraction;

    private SweepFigures() {}

    static List<Figure> of(Sweep sweep, SweepSummary summary, ResultFolder folder) throws IOException {
        SimulationFigures curves = new SimulationFigures(
                sweep.firstValidPoint().loops().get(0).experiment().design());
        for (Point point : summary.points()) {
            Optional<ResultFolder> files = sweep.curves(folder, point.point() - 1);
            if (files.isPresent() && Files.exists(files.get().file(ResultFolder.SCENARIO))) {
                add(point, label(sweep.grid().settings(point.point() - 1)), files.get(), curves);
            }
        }
        List<Axis> axes = sweep.grid().axes();
        List<Figure> drawn = curves.figures();
        return Figure.all(
                axes.size() == 1 ? along(axes.get(0), summary) : List.of(),
                axes.size() == 2 ? maps(sweep.grid(), summary) : List.of(),
                drawn.isEmpty() ? tradeOff(summary) : drawn);
    }

    /** Of loops on a medium, the worst is drawn. */
    private static void add(Point point, String label, ResultFolder files, SimulationFigures curves)
            throws IOException {
        Resolved scenario = ScenarioSource.read(files.file(ResultFolder.SCENARIO))
                .with(Plugins.ANY)
                .resolveAny();
        PointSummary.Loops loops = point.loops();
        if (loops != null && scenario instanceof NetworkScenario network) {
            curves.add(
                    label + ": loop " + loops.worstLoop(),
                    NetworkFiles.folderOf(files, loops.worstLoop()),
                    network.network().loops().get(network.names().indexOf(loops.worstLoop())));
        } else {
            curves.add(label, files, scenario.loops().get(0).experiment());
        }
    }

    private static List<Figure> along(Axis axis, SweepSummary summary) {
        Axis.Positions positions = axis.positions().orElse(null);
        if (positions == null) {
            return List.of();
        }
        List<Point> points = shown(summary);
        ToDoubleFunction<Point> x = point -> positions.numbers().get(point.point() - 1);
        List<Point> inOrder =
                points.stream().sorted(Comparator.comparingDouble(x)).toList();
        Curve size = curve(inOrder, x, SIZE);
        if (size.points().size() < 2) {
            return List.of();
        }
        String across = axis.key() + (positions.unit().isEmpty() ? "" : " (" + positions.unit() + ")");
        boolean shared = summary.points().stream().anyMatch(point -> point.loops() != null);
        String caption = (shared ? "Of each point's worst loop. " : "")
                + "A bar is a 95% confidence interval. A point that is invalid or diverges has no dot.";
        return Figure.all(
                new Plot(across, "settled mean square")
                        .logUp()
                        .dashed("bound", Colours.INK, curve(inOrder, x, SimulationSummary::bound))
                        .add(bars(Colours.BLUE, points, x, SIZE, SIZE_ERROR))
                        .dots("mean square", Colours.BLUE, size)
                        .figure("along-mean-square", "The settled mean square", caption),
                new Plot(across, "transmission fraction")
                        .add(bars(Colours.BLUE, points, x, PACKETS, SimulationSummary::steadyFractionStandardError))
                        .dots("", Colours.BLUE, curve(inOrder, x, PACKETS))
                        .figure("along-fraction", "The settled transmission fraction", caption));
    }

    private static Curve curve(List<Point> points, ToDoubleFunction<Point> x, Field y) {
        return Curve.of(points, x, y::of).where(point -> !Double.isNaN(point.y()));
    }

    private static Layer bars(String colour, List<Point> points, ToDoubleFunction<Point> x, Field mean, Field error) {
        List<Curve.Point> ends = new ArrayList<>();
        for (Point point : points) {
            double centre = mean.of(point);
            double reach = SimulationFigures.BAND * error.of(point);
            if (!Double.isNaN(centre + reach)) {
                ends.addAll(Curve.upright(x.applyAsDouble(point), Math.max(0, centre - reach), centre + reach)
                        .points());
            }
        }
        return new Layer(Layer.Style.BARS, "", colour, new Curve(ends));
    }

    private static List<Point> shown(SweepSummary summary) {
        int stride = summary.points().size() / MOST_DOTS + 1;
        return summary.points().stream()
                .filter(point -> point.point() % stride == 0)
                .toList();
    }

    private static List<Figure> maps(Grid grid, SweepSummary summary) {
        List<HeatMap.Side> sides = grid.axes().stream()
                .map(axis -> new HeatMap.Side(axis.key(), axis.values()))
                .toList();
        HeatMap map = new HeatMap(sides.get(0), sides.get(1));
        List<String> outcomes = OUTCOMES.stream().map(Shade::label).toList();
        int[] classes = new int[grid.size()];
        Arrays.fill(classes, -1);
        summary.points().forEach(point -> classes[point.point() - 1] = outcomes.indexOf(outcome(point.summary())));
        return Figure.all(
                map.ofClasses(
                        "map-objective", "The verdict", "A point that was not reached is blank.", classes, OUTCOMES),
                map.ofNumbers("map-fraction", "The settled transmission fraction", cells(grid, summary, PACKETS)),
                map.ofNumbers("map-mean-square", "The settled mean square", cells(grid, summary, SIZE)),
                map.ofNumbers(
                        "map-falls",
                        "The share of runs that fell or, without plant.fails_when, ended far from the set point",
                        cells(grid, summary, SimulationSummary::fallenFraction)));
    }

    private static String outcome(SimulationSummary point) {
        Verdict verdict = point.objective();
        if (verdict == null) {
            return point.status().label();
        }
        return verdict.label() + (verdict == Verdict.MET && SummaryCells.unsettled(point) ? ", not settled" : "");
    }

    private static double[] cells(Grid grid, SweepSummary summary, Field figure) {
        double[] cells = new double[grid.size()];
        Arrays.fill(cells, Double.NaN);
        summary.points().forEach(point -> cells[point.point() - 1] = figure.of(point));
        return cells;
    }

    private static List<Figure> tradeOff(SweepSummary summary) {
        Plot plot = new Plot("transmission fraction", "settled mean square").logUp();
        int drawn = 0;
        for (Verdict verdict : Verdict.values()) {
            String colour = Colours.nth(drawn++);
            List<Point> judged = shown(summary).stream()
                    .filter(point -> point.summary().objective() == verdict)
                    .toList();
            plot.add(bars(colour, judged, PACKETS::of, SIZE, SIZE_ERROR))
                    .dots(verdict.label(), colour, curve(judged, PACKETS::of, SIZE));
        }
        return plot.figure(
                "trade-off",
                "Packets against performance",
                "A dot for each point, or for an even share of more than 4,000. A bar is a 95% confidence interval.");
    }

    private static String label(List<String> settings) {
        return String.join(", ", settings).replace("trigger.lookahead=", "D=").replace("=", " = ");
    }
}
