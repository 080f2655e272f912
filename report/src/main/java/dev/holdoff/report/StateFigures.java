package dev.holdoff.report;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.InputLimits;
import dev.holdoff.loop.Labels;
import dev.holdoff.loop.Tracking;
import dev.holdoff.loop.event.Event;
import dev.holdoff.report.plot.Colours;
import dev.holdoff.report.plot.Curve;
import dev.holdoff.report.plot.Figure;
import dev.holdoff.report.plot.Layer;
import dev.holdoff.report.plot.Plot;
import dev.holdoff.report.plot.Stack;
import dev.holdoff.results.Numbers;
import dev.holdoff.results.StepResponse;
import dev.holdoff.scenario.section.PlantNames;
import dev.holdoff.scenario.section.TrackingKeys;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongToDoubleFunction;

/**
 * The states, the inputs and the tracked outputs of one run, each on an axis of its own and beside what it aims at.
 *
 * @param stateName what the trace's column x is
 */
record StateFigures(Experiment experiment, TraceCurves trace, String stateName) {
    static final String SETPOINT = "set point";

    List<Figure> states() {
        List<Plot> plots = new ArrayList<>();
        for (int i = 0; i < experiment.model().states(); i++) {
            plots.add(Outages.shade(new Plot("tick", stateAxis(i)), experiment)
                    .line(stateName, Colours.BLUE, trace.whole("x", i))
                    .dashed(SETPOINT, Colours.INK, setpoint(experiment, i, trace.ticks, tick -> (double) tick)));
        }
        String thinned = "A long run is thinned to the extremes of each stretch, so no peak is lost.";
        return Stack.figures(plots, "state", "The " + stateName, thinned);
    }

    /** Returns the corners of a state's set point up to a tick. {@code across} gives a tick's place on the axis. */
    static Curve setpoint(Experiment experiment, int state, long lastTick, LongToDoubleFunction across) {
        double level = experiment.regulation().setpoint().state().get(state, 0);
        List<Curve.Point> corners = new ArrayList<>(List.of(new Curve.Point(0, level)));
        for (Event.SetpointChange change : experiment.setpointChanges()) {
            if (change.tick() <= lastTick) {
                double next = change.to().state().get(state, 0);
                corners.addAll(Curve.upright(across.applyAsDouble(change.tick()), level, next)
                        .points());
                level = next;
            }
        }
        corners.add(new Curve.Point(across.applyAsDouble(lastTick), level));
        return new Curve(corners);
    }

    List<Figure> inputs() {
        InputLimits limits = experiment.regulation().limits();
        List<Plot> plots = new ArrayList<>();
        for (int i = 0; i < experiment.model().inputs(); i++) {
            Plot plot = new Plot("tick", experiment.labels().inputs().get(i).axis());
            plots.add(Outages.shade(plot, experiment)
                    .line("input", Colours.GREEN, trace.whole("u", i))
                    .dashed("limit", Colours.VERMILION, trace.level(limits.min().get(i, 0)))
                    .dashed("limit", Colours.VERMILION, trace.level(limits.max().get(i, 0))));
        }
        return Stack.figures(plots, "input", "The input", "As it moved the plant.");
    }

    List<Figure> tracking() {
        Tracking tracking = experiment.tracking();
        List<String> axes =
                experiment.labels().states().stream().map(Labels.Label::axis).toList();
        List<String> names =
                tracking == null ? List.of() : TrackingKeys.outputNames(tracking, new PlantNames(axes, List.of()));
        List<Plot> plots = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            plots.add(new Plot("tick", names.get(i))
                    .line("output", Colours.BLUE, trace.whole("tracked", i))
                    .dashed("reference", Colours.INK, trace.whole("reference", i)));
            Curve integral = trace.whole("integral", i);
            plots.add(new Plot("tick", "its integrator").line("integrator", Colours.ORANGE, integral));
        }
        String caption =
                "The integrator sums the output less its reference, and comes to rest where it cancels the load.";
        return Stack.figures(plots, "tracking", "Tracking", caption);
    }

    /** Returns the responses to the first steps of set point, each with the band in which it settled. */
    List<Figure> steps() {
        Map<Long, List<Plot>> byTick = new TreeMap<>();
        trace.responses.forEach((step, state) ->
                byTick.computeIfAbsent(step.tick(), tick -> new ArrayList<>()).add(response(step, state.curve())));
        String caption =
                "The overshoot is the furthest that a state went past its set point, noise included. It has settled once it stays within a band to the end, and for at least the last quarter of these ticks. Both are shares of the step. The narrowest of the bands 2%, 5%, 10% and 20% in which it settled is shaded.";
        List<Figure> figures = new ArrayList<>();
        byTick.forEach((tick, plots) -> figures.addAll(
                Stack.figures(plots, "step-" + tick, "The step on tick " + Numbers.count(tick), caption)));
        return figures;
    }

    private Plot response(StepResponse step, Curve state) {
        Plot plot = new Plot("tick", stateAxis(step.state() - 1))
                .line(stateName, Colours.BLUE, state)
                .dashed(SETPOINT, Colours.INK, level(step, step.to()));
        step.settling().stream().findFirst().ifPresent(settling -> {
            double reach = settling.band() * Math.abs(step.to() - step.from());
            Curve.Point settled = new Curve.Point((double) (step.tick() + settling.ticks()), step.to());
            plot.add(Layer.band(Colours.GREEN, level(step, step.to() - reach), level(step, step.to() + reach)))
                    .add(Layer.Style.DIAMONDS, "settled", Colours.GREEN, new Curve(List.of(settled)));
        });
        return plot;
    }

    private static Curve level(StepResponse step, double value) {
        return Curve.level((double) step.tick(), (double) step.lastTick(), value);
    }

    private String stateAxis(int index) {
        return experiment.labels().states().get(index).axis();
    }
}
