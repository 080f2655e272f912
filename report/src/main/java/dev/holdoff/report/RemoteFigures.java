package dev.holdoff.report;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.Labels;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.event.Event;
import dev.holdoff.model.Measurement;
import dev.holdoff.report.plot.Colours;
import dev.holdoff.report.plot.Curve;
import dev.holdoff.report.plot.Figure;
import dev.holdoff.report.plot.Plot;
import java.util.ArrayList;
import java.util.List;

/** The figures of what one run's sensor measured, and of how old its samples were at the controller. */
record RemoteFigures(Experiment experiment, TraceCurves trace) {
    private static final int MOST_OUTPUTS = 4;

    List<Figure> figures() {
        Measurement measurement = experiment.remote().measurement();
        List<Figure> figures = new ArrayList<>();
        for (int i = 0; measurement != null && i < Math.min(MOST_OUTPUTS, measurement.outputs()); i++) {
            figures.addAll(output(measurement, i));
        }
        return experiment.delays() ? Figure.all(figures, link()) : figures;
    }

    private List<Figure> output(Measurement measurement, int index) {
        Labels.Label output = experiment.labels().output(index, measurement.outputs());
        Curve truth = trace.last(
                row -> row.sensed().origin() == TraceRow.Origin.PLANT,
                row -> measurement.c().rowTimes(index, row.state()));
        Curve filtered =
                trace.last(row -> measurement.c().rowTimes(index, row.sensed().filtered()));
        return new Plot("tick", output.axis())
                .dots("measured", Colours.GREY, trace.last(row -> row.sensed().output()[index]))
                .line("true", Colours.BLUE, truth)
                .line("filtered", Colours.ORANGE, filtered)
                .figure(
                        "measurement-" + (index + 1),
                        "The measurement " + output.name(),
                        truth.points().isEmpty()
                                ? "The last ticks. The line is C times the filtered state. The plant told only its output."
                                : "The last ticks. The lines are C times the true state, and C times the filtered state.");
    }

    private List<Figure> link() {
        return new Plot("tick", "ticks, or packets")
                .line("age, in ticks", Colours.BLUE, trace.age.curve())
                .line("packets in flight", Colours.ORANGE, trace.inFlight.curve())
                .dots("added delay, in ticks", Colours.VERMILION, addedDelays())
                .figure(
                        "link",
                        "The age of the controller's information",
                        "The age is that of the sample on which each input rests."
                                + (trace.replayed == null
                                        ? ""
                                        : " Both lines are worked out from the deliveries and the events, as if nothing was late in real time."));
    }

    private Curve addedDelays() {
        return new Curve(experiment.events().stream()
                .filter(Event.AddedDelay.class::isInstance)
                .map(Event.AddedDelay.class::cast)
                .map(event -> new Curve.Point(
                        (double) event.tick(), (double) experiment.run().ticksIn(event.by())))
                .toList());
    }
}
