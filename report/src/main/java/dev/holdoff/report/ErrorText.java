package dev.holdoff.report;

import static dev.holdoff.report.Printout.fill;

import dev.holdoff.lab.simulation.SimulationSummary;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.Tracking;
import dev.holdoff.results.Numbers;
import dev.holdoff.scenario.section.PlantNames;
import dev.holdoff.scenario.section.TrackingKeys;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How far each state is from its set point, and each tracked output from its reference, in the user's own names and units. */
final class ErrorText {
    private ErrorText() {}

    /** Adds a row for each tracked output. */
    static void addTracking(
            @Nullable List<Double> errors,
            @Nullable List<Double> standardErrors,
            Experiment experiment,
            PlantNames names,
            Printout out) {
        Tracking tracking = experiment.tracking();
        if (tracking == null || errors == null) {
            return;
        }
        List<String> outputs = TrackingKeys.outputNames(tracking, names);
        for (int i = 0; i < errors.size(); i++) {
            String label = i == 0 ? "Tracking error" : "";
            String spread = standardErrors == null ? "" : " ± " + Numbers.brief(standardErrors.get(i));
            out.row(label, "{}: {}{} on average over the second half", outputs.get(i), errors.get(i), spread);
        }
    }

    /** Adds a row for each state. */
    static void addRows(SimulationSummary summary, Printout out) {
        List<String> states = spelled(summary);
        if (!states.isEmpty()) {
            String runs = summary.anyFell() ? " of all runs, the fallen too" : "";
            out.row("Error", "from the set point, over the second half{}:", runs);
            states.forEach(state -> out.row("", state));
        }
    }

    /** Adds the same as one sentence. */
    static void addNote(String trigger, SimulationSummary summary, Printout out) {
        List<String> states = spelled(summary);
        if (!states.isEmpty()) {
            out.note(
                    "The error from the set point under {}, over the second half: {}.",
                    trigger,
                    String.join("; ", states));
        }
    }

    private static List<String> spelled(SimulationSummary summary) {
        List<String> names = summary.states();
        List<String> units = summary.units();
        List<Double> rms = summary.rms();
        List<Double> mean = summary.mean();
        if (names == null || units == null || rms == null || mean == null) {
            return List.of();
        }
        List<String> states = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            String unit = units.get(i).isEmpty() ? "" : " " + units.get(i);
            states.add(fill("{} has RMS {}{} and mean {}{}", names.get(i), rms.get(i), unit, mean.get(i), unit));
        }
        return states;
    }
}
