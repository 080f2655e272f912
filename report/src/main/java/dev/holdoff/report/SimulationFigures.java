package dev.holdoff.report;

import dev.holdoff.lab.FractionBound;
import dev.holdoff.lab.simulation.SimulationFiles;
import dev.holdoff.loop.Experiment;
import dev.holdoff.model.Design;
import dev.holdoff.report.plot.Colours;
import dev.holdoff.report.plot.Curve;
import dev.holdoff.report.plot.Figure;
import dev.holdoff.report.plot.Layer;
import dev.holdoff.report.plot.Plot;
import dev.holdoff.report.plot.Thinner;
import dev.holdoff.results.ResultFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The figures of one or several simulations, drawn together from their files. */
public final class SimulationFigures {
    /** The 97.5% point of the normal distribution. */
    static final double BAND = 1.96;

    private static final int BOUND_POINTS = 160;

    private final Plot moment;
    private final Plot settled;
    private final Plot fraction = new Plot("tick", "transmission fraction");
    private final Plot upTo = new Plot("X", "fraction up to state X").logAcross();
    private final Plot bounds = new Plot("X", "bound on the fraction").logAcross();
    private final Plot fallen = new Plot("tick", "share of runs");
    private final Set<Curve> envelopes = new HashSet<>();
    private final Set<String> falls = new TreeSet<>();
    private final TimeFigures overTime = new TimeFigures();
    private final DrawFigures draws = new DrawFigures();
    private int count;

    SimulationFigures(Design design) {
        moment = new Plot("tick", "E[" + Symbols.size(design) + "]").logUp();
        settled = new Plot("tick", "E[" + Symbols.size(design) + "]");
    }

    /** Returns the figures of the one simulation whose files are in the folder. */
    public static List<Figure> of(String label, ResultFolder folder, Experiment experiment) throws IOException {
        SimulationFigures figures = new SimulationFigures(experiment.design());
        figures.add(label, folder, experiment);
        return figures.figures();
    }

    /** Adds the simulation whose files are in the folder, if it has curves. */
    void add(String label, ResultFolder folder, Experiment experiment) throws IOException {
        if (!Files.exists(folder.file(SimulationFiles.MOMENTS))) {
            return;
        }
        String colour = Colours.nth(count++);
        double ticks = (double) experiment.lastTick();
        addMoments(label, colour, ticks, folder.file(SimulationFiles.MOMENTS));
        if (count == 1) {
            Stream.of(moment, settled, fraction, fallen).forEach(plot -> Outages.shade(plot, experiment));
        }
        if (Files.exists(folder.file(SimulationFiles.OVER_TIME))) {
            overTime.add(label, colour, experiment, folder.file(SimulationFiles.OVER_TIME));
        }
        if (Files.exists(folder.file(SimulationFiles.DRAWS))) {
            draws.add(label, colour, experiment, folder.file(SimulationFiles.DRAWS));
        }
        if (Files.exists(folder.file(SimulationFiles.FALLS))) {
            falls.add(FallText.verb(experiment));
            Thinner share = new Thinner(ticks);
            SimulationFiles.read(folder.file(SimulationFiles.FALLS), row -> share.add(row[0], row[2]));
            fallen.line(label, colour, share.curve());
        }
        List<Curve.Point> measured = new ArrayList<>();
        SimulationFiles.read(
                folder.file(SimulationFiles.FRACTION_UP_TO), row -> measured.add(new Curve.Point(row[0], row[2])));
        upTo.line(label, colour, new Curve(measured)).dots("", colour, new Curve(measured));
        FractionBound.of(experiment).ifPresent(bound -> {
            fraction.dashed("", colour, Curve.level(1, ticks, bound.longRun()));
            addBounds(label, colour, bound, experiment.design());
        });
    }

    private void addMoments(String label, String colour, double ticks, Path file) throws IOException {
        Thinner mean = new Thinner(ticks);
        Thinner lower = new Thinner(ticks);
        Thinner upper = new Thinner(ticks);
        Thinner envelope = new Thinner(ticks);
        Thinner sent = new Thinner(ticks);
        SimulationFiles.read(file, row -> {
            mean.add(row[0], row[1]);
            lower.add(row[0], Math.max(0, row[1] - BAND * row[2]));
            upper.add(row[0], row[1] + BAND * row[2]);
            envelope.add(row[0], row[3]);
            sent.add(row[0], row[0] == 0 ? Double.NaN : row[4]);
        });
        if (envelopes.add(envelope.curve())) {
            String name = envelopes.size() == 1 ? "envelope" : "";
            String ink = envelopes.size() == 1 ? Colours.INK : colour;
            moment.dashed(name, ink, envelope.curve());
            settled.dashed(name, ink, envelope.curve().from(ticks / 2));
        }
        moment.add(Layer.band(colour, lower.lows(), upper.highs())).line(label, colour, mean.curve());
        settled.add(Layer.band(
                        colour, lower.lows().from(ticks / 2), upper.highs().from(ticks / 2)))
                .line(label, colour, mean.curve().from(ticks / 2));
        fraction.line(label, colour, sent.curve());
    }

    private void addBounds(String label, String colour, FractionBound bound, Design design) {
        double least = design.objective().bound() / 4;
        double most = Math.max(design.initialSize(), 1000 * least);
        Curve curve = new Curve(IntStream.rangeClosed(0, BOUND_POINTS)
                .mapToDouble(i -> least * Math.pow(most / least, (double) i / BOUND_POINTS))
                .mapToObj(x -> new Curve.Point(x, bound.upTo(x)))
                .toList());
        bounds.line(label, colour, curve).dashed("", colour, Curve.level(least, most, bound.longRun()));
    }

    List<Figure> figures() {
        String band = "The shading is a 95% confidence band for each tick by itself.";
        return Figure.all(
                draws.figures(),
                moment.figure("second-moment", "The second moment against its envelope", band),
                fallen.figure(
                        "falls",
                        "The runs that " + String.join(" or ", falls),
                        "A run counts from the tick on which it crashed or met plant.fails_when, or without that key left its set point for good."),
                fraction.figure(
                        "fraction",
                        "The transmission fraction",
                        "Packets sent on ticks 1 to k, divided by k. Dashed: the corrected bound, where the published conditions hold."),
                upTo.figure(
                        "fraction-up-to",
                        "The measured fraction up to state X",
                        "Packets over ticks, up to the first reception whose size is below X."),
                bounds.figure(
                        "fraction-bounds",
                        "The bounds on both fractions",
                        "Solid: up to state X. Dashed: in the long run. Both count the delivered packet."),
                settled.figure("second-half", "The second half, on a linear scale", band),
                overTime.figures());
    }
}
