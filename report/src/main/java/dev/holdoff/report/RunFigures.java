package dev.holdoff.report;

import dev.holdoff.lab.FractionBound;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.RunEnvelope;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.event.Event;
import dev.holdoff.report.plot.Colours;
import dev.holdoff.report.plot.Curve;
import dev.holdoff.report.plot.Figure;
import dev.holdoff.report.plot.Layer;
import dev.holdoff.report.plot.Plot;
import dev.holdoff.results.OutsideSummary;
import dev.holdoff.results.RunSummary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The figures of one run, from its trace. */
public final class RunFigures {

    private final Experiment played;
    private final TraceCurves trace;
    private final RunEnvelope envelope;

    /** What the column x is. */
    private final String stateName;

    private RunFigures(Path file, Experiment played, RunSummary summary) throws IOException {
        this.played = played;
        trace = new TraceCurves(file, played, summary);
        envelope = RunEnvelope.of(played);
        OutsideSummary outside = summary.outsidePlant();
        stateName = outside != null && outside.toldOnlyOutput() ? "estimated state" : "state";
    }

    /** The experiment's events must be those that were played, improvised ones included. */
    public static List<Figure> of(Path trace, Experiment experiment, RunSummary summary) throws IOException {
        Experiment played = experiment.withEvents(experiment.events().stream()
                .filter(event -> event.tick() <= summary.ticks())
                .toList());
        RunFigures run = new RunFigures(trace, played, summary);
        StateFigures states = new StateFigures(played, run.trace, run.stateName);
        return Figure.all(
                states.tracking(),
                run.size(summary.holding().fellTick()),
                run.closeUp(),
                new DecisionFigures(played, run.trace).figures(),
                states.states(),
                states.inputs(),
                states.steps(),
                run.fraction(experiment),
                new RemoteFigures(played, run.trace).figures());
    }

    private List<Figure> size(@Nullable Long fellTick) {
        // Near a zero crossing the size has no lower end on a log scale.
        double least = played.design().objective().bound() / 1000;
        double floor = played.knownFloor();
        String sizeName = Symbols.size(played);
        Curve shown = Curve.of(trace.size.curve().points(), Curve.Point::x, point -> Math.max(least, point.y()));
        LongStream corners = played.setpointChanges().stream()
                .flatMapToLong(change -> LongStream.of(change.tick() - 1, change.tick()));
        Curve limit = envelopeAt(LongStream.concat(shown.points().stream().mapToLong(p -> (long) p.x()), corners)
                .sorted());
        Curve marks = envelopeAt(
                played.events().stream().filter(event -> !Outages.shades(event)).mapToLong(Event::tick));
        Curve fall = envelopeAt(fellTick == null ? LongStream.empty() : LongStream.of(fellTick));
        String fell = played.regulation().failsWhen() == null ? "far from here on" : "fall";
        return Outages.shade(new Plot("tick", sizeName), played)
                .logUp()
                .line(sizeName, Colours.BLUE, shown)
                .dashed("envelope", Colours.INK, limit)
                .dashed("floor", Colours.ORANGE, trace.level(floor > 0 ? Math.max(least, floor) : Double.NaN))
                .dots("event", Colours.VERMILION, marks)
                .add(Layer.Style.DIAMONDS, fell, Colours.PINK, fall)
                .figure(
                        "size",
                        "The " + stateName + " against its envelope",
                        "The objective bounds the mean over many runs, so one run does cross it. Values under B/1000 are drawn at that level."
                                + (played.setpointChanges().isEmpty()
                                        ? ""
                                        : " The size is measured from the set point r, and the envelope starts afresh when that changes.")
                                + (floor > 0 ? " No trigger can take the mean below the floor." : ""));
    }

    private Curve envelopeAt(LongStream when) {
        return Curve.of(when.boxed().toList(), Long::doubleValue, envelope::at);
    }

    private List<Figure> closeUp() {
        ToDoubleFunction<TraceRow> state = row -> row.state()[0];
        Curve filtered = trace.last(
                row -> played.remote().measurement() != null,
                row -> row.sensed().filtered()[0]);
        Curve lostInputs = trace.last(row -> row.link().inputLost(), state);
        return new Plot("tick", played.labels().states().get(0).axis())
                .line(stateName, Colours.BLUE, trace.last(state))
                .line("filtered", Colours.ORANGE, filtered)
                .dashed("estimate", Colours.INK, trace.last(row -> row.estimate()[0]))
                .dots("delivered", Colours.GREEN, trace.last(TraceRow::received, state))
                .dots("dropped", Colours.VERMILION, trace.last(row -> row.sent() && !row.received(), state))
                .add(Layer.Style.DIAMONDS, "input lost", Colours.PINK, lostInputs)
                .figure(
                        "close-up",
                        "The last ticks",
                        "The " + stateName + " drifts from the controller's estimate until a sample gets through.");
    }

    private List<Figure> fraction(Experiment experiment) {
        Plot plot = new Plot("tick", "transmission fraction").line("measured", Colours.BLUE, trace.fraction.curve());
        FractionBound.of(experiment)
                .ifPresent(bound ->
                        plot.dashed("bound", Colours.INK, Curve.level(1, (double) trace.ticks, bound.longRun())));
        return plot.figure("fraction", "The transmission fraction", "Packets sent on ticks 1 to k, divided by k.");
    }
}
