package dev.holdoff.lab.report;

import dev.holdoff.lab.FractionBound;
import dev.holdoff.lab.plot.Curve;
import dev.holdoff.lab.plot.Figure;
import dev.holdoff.lab.plot.Layer;
import dev.holdoff.lab.plot.Plot;
import dev.holdoff.lab.plot.Thinner;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.event.Event;
import dev.holdoff.model.Design;
import dev.holdoff.model.analysis.EquivalentLoop;
import dev.holdoff.results.TraceFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The figures of one run, from its trace. */
public final class RunFigures {
    private static final int MOST_STATES = 8;

    private final Design design;
    private final EquivalentLoop loop;
    private final long ticks;
    private final List<Thinner> states;
    private final Thinner size;
    private final Thinner fraction;
    private final CloseUp closeUp;
    private final DecisionFigures decisions;
    private final RemoteFigures remote;
    private long sent;

    private RunFigures(Experiment experiment, long ticks) {
        design = experiment.design();
        loop = experiment.equivalent();
        closeUp = new CloseUp(ticks);
        decisions = new DecisionFigures(experiment, ticks);
        remote = new RemoteFigures(experiment, ticks);
        this.ticks = ticks;
        states = Stream.generate(() -> new Thinner((double) ticks))
                .limit(Math.min(MOST_STATES, design.plant().states()))
                .toList();
        size = new Thinner((double) ticks);
        fraction = new Thinner((double) ticks);
    }

    /** The events are those that were played, improvised ones included. */
    public static List<Figure> of(Path trace, Experiment experiment, List<Event> events, long ticks)
            throws IOException {
        RunFigures run = new RunFigures(
                experiment.withEvents(
                        events.stream().filter(event -> event.tick() <= ticks).toList()),
                ticks);
        TraceFormat.of(experiment).read(trace, run::add);
        Stream<Figure> common = Stream.of(
                        run.sizeFigure(events),
                        run.closeUpFigure(),
                        run.decisions.criterionFigure(run.closeUp),
                        run.decisions.marginFigure(run.closeUp),
                        run.decisions.causesFigure(ticks),
                        run.stateFigure(),
                        run.fractionFigure(experiment))
                .flatMap(Optional::stream);
        return Stream.concat(common, run.remote.figures(run.closeUp)).toList();
    }

    private void add(TraceRow row) {
        double tick = (double) row.tick();
        for (int i = 0; i < states.size(); i++) {
            states.get(i).add(tick, row.state()[i]);
        }
        size.add(tick, design.objective().size(row.state()));
        if (row.tick() > 0) {
            sent += row.sent() ? 1 : 0;
            fraction.add(tick, (double) sent / tick);
        }
        closeUp.add(row);
        decisions.add(row);
        remote.add(row);
    }

    private Optional<Figure> sizeFigure(List<Event> events) {
        // Near a zero crossing the size has no lower end on a log scale.
        double least = design.objective().bound() / 1000;
        Curve shown = new Curve(size.curve().points().stream()
                .map(p -> new Curve.Point(p.x(), Math.max(least, p.y())))
                .toList());
        Curve envelope = envelopeAt(shown.points().stream().mapToLong(p -> (long) p.x()));
        Curve marks = envelopeAt(events.stream().mapToLong(Event::tick).filter(tick -> tick <= ticks));
        return new Plot("tick", Symbols.size(design))
                .logUp()
                .add(Layer.Style.LINE, Symbols.size(design), Layer.colour(0), shown)
                .add(Layer.Style.DASHED, "envelope", Layer.INK, envelope)
                .add(
                        Layer.Style.DASHED,
                        "floor",
                        Layer.colour(4),
                        Curve.level(0, (double) ticks, loop.floor() > 0 ? Math.max(least, loop.floor()) : Double.NaN))
                .add(Layer.Style.DOTS, "event", Layer.colour(1), marks)
                .figure(
                        "size",
                        "The state against its envelope",
                        "The objective bounds the mean over many runs, so one run does cross it. Values under B/1000 are drawn at that level."
                                + (loop.floor() > 0 ? " No trigger can take the mean below the floor." : ""));
    }

    private Curve envelopeAt(LongStream when) {
        return new Curve(when.mapToObj(tick ->
                        new Curve.Point((double) tick, design.objective().envelope(loop.initialSize(), tick)))
                .toList());
    }

    private Optional<Figure> closeUpFigure() {
        return new Plot("tick", Symbols.state(design, 0))
                .add(Layer.Style.LINE, "state", Layer.colour(0), closeUp.curve(row -> true, row -> row.state()[0]))
                .add(
                        Layer.Style.LINE,
                        "filtered",
                        Layer.colour(4),
                        closeUp.curve(
                                row -> loop.filter() != null,
                                row -> row.sensed().filtered()[0]))
                .add(Layer.Style.DASHED, "estimate", Layer.INK, closeUp.curve(row -> true, row -> row.estimate()[0]))
                .add(
                        Layer.Style.DOTS,
                        "delivered",
                        Layer.colour(2),
                        closeUp.curve(TraceRow::received, row -> row.state()[0]))
                .add(
                        Layer.Style.DOTS,
                        "dropped",
                        Layer.colour(1),
                        closeUp.curve(row -> row.sent() && !row.received(), row -> row.state()[0]))
                .figure(
                        "close-up",
                        "The last ticks",
                        "The state drifts from the controller's estimate until a sample gets through.");
    }

    private Optional<Figure> stateFigure() {
        Plot plot = new Plot("tick", "state");
        for (int i = 0; i < states.size(); i++) {
            plot.add(
                    Layer.Style.LINE,
                    Symbols.state(design, i),
                    Layer.colour(i),
                    states.get(i).curve());
        }
        return plot.figure(
                "state", "The state", "A long run is thinned to the extremes of each stretch, so no peak is lost.");
    }

    private Optional<Figure> fractionFigure(Experiment experiment) {
        Plot plot = new Plot("tick", "transmission fraction")
                .add(Layer.Style.LINE, "measured", Layer.colour(0), fraction.curve());
        FractionBound.of(experiment)
                .ifPresent(bound -> plot.add(
                        Layer.Style.DASHED, "bound", Layer.INK, Curve.level(1, (double) ticks, bound.longRun())));
        return plot.figure("fraction", "The transmission fraction", "Packets sent on ticks 1 to k, divided by k.");
    }
}
