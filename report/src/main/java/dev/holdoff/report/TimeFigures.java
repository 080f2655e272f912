package dev.holdoff.report;

import dev.holdoff.lab.simulation.SimulationFiles;
import dev.holdoff.lab.simulation.Trajectories;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.InputLimits;
import dev.holdoff.loop.Labels;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.TimeSignal;
import dev.holdoff.loop.Tracking;
import dev.holdoff.model.Matrix;
import dev.holdoff.report.plot.Colours;
import dev.holdoff.report.plot.Curve;
import dev.holdoff.report.plot.Figure;
import dev.holdoff.report.plot.Layer;
import dev.holdoff.report.plot.Plot;
import dev.holdoff.report.plot.Stack;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The states and the inputs of one or several simulations over time, each as its median with a band. */
final class TimeFigures {
    private final List<Plot> states = new ArrayList<>();
    private final List<Plot> inputs = new ArrayList<>();
    private int count;

    /** Adds a simulation from its file. One of another plant than the first is left out. */
    void add(String label, String colour, Experiment experiment, Path file) throws IOException {
        Labels labels = experiment.labels();
        if (count == 0) {
            labels.states().forEach(state -> states.add(plot(state, experiment)));
            labels.inputs().forEach(input -> inputs.add(plot(input, experiment)));
        }
        if (labels.states().size() != states.size() || labels.inputs().size() != inputs.size()) {
            return;
        }
        count++;
        List<double[]> rows = new ArrayList<>();
        SimulationFiles.read(file, rows::add);
        for (int i = 0; i < states.size() + inputs.size(); i++) {
            Plot plot = i < states.size() ? states.get(i) : inputs.get(i - states.size());
            plot.add(Layer.band(colour, column(rows, 2 + 3 * i), column(rows, 4 + 3 * i)))
                    .line(label, colour, column(rows, 3 + 3 * i));
        }
        for (int i = 0; i < states.size(); i++) {
            Optional<Curve> reference = reference(experiment, i, rows);
            String aim = reference.isPresent() ? "reference" : StateFigures.SETPOINT;
            Curve setpoint = StateFigures.setpoint(experiment, i, experiment.lastTick(), experiment.run()::secondsAt);
            states.get(i).dashed(aim, Colours.INK, reference.orElse(setpoint));
        }
        InputLimits limits = experiment.regulation().limits();
        double end = experiment.run().secondsAt(experiment.lastTick());
        for (int i = 0; i < inputs.size(); i++) {
            for (Matrix limit : List.of(limits.min(), limits.max())) {
                inputs.get(i).dashed("limit", Colours.VERMILION, Curve.level(0, end, limit.get(i, 0)));
            }
        }
    }

    private static Plot plot(Labels.Label label, Experiment experiment) {
        return Outages.shade(
                new Plot("time (s)", label.axis()), experiment, experiment.run().secondsAt(1));
    }

    private static Curve column(List<double[]> rows, int column) {
        return Curve.of(rows, row -> row[1], row -> row[column]);
    }

    /** A state that is tracked aims at its reference. */
    private static Optional<Curve> reference(Experiment experiment, int state, List<double[]> rows) {
        Tracking tracking = experiment.tracking();
        TimeSignal signal = tracking == null ? null : tracking.reference();
        if (tracking == null || signal == null) {
            return Optional.empty();
        }
        TimeSignal.Ticks values = signal.over(experiment.run(), Runs.only(0));
        return IntStream.range(0, tracking.count())
                .filter(output -> tracking.stateOf(output) == state)
                .mapToObj(output -> Curve.of(
                        rows, row -> row[1], row -> values.ahead((long) row[0]).get(output, 0)))
                .findFirst();
    }

    /** A single simulation's report opens with the first figure of each kind. */
    List<Figure> figures() {
        String caption = "The line is the median and the band holds 90% of the runs, of up to " + Trajectories.MOST_RUNS
                + " that have not overflowed or crashed. A long run is shown on evenly spaced ticks.";
        return Figure.all(stack(states, "state", caption), stack(inputs, "input", "As applied, in the same runs."));
    }

    private List<Figure> stack(List<Plot> plots, String kind, String caption) {
        String title = "The " + kind + (plots.size() == 1 ? "" : "s");
        List<Figure> parts = new ArrayList<>(Stack.figures(plots, kind + "s-over-time", title, caption));
        if (count == 1 && !parts.isEmpty()) {
            parts.set(0, parts.get(0).leading());
        }
        return parts;
    }
}
