package dev.holdoff.report;

import static dev.holdoff.report.Printout.fill;

import dev.holdoff.loop.Experiment;
import dev.holdoff.model.Plant;
import dev.holdoff.results.Numbers;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.results.RunSummary;
import dev.holdoff.results.StepResponse;
import dev.holdoff.scenario.section.PlantNames;
import java.util.List;
import java.util.stream.Collectors;

/** How one run held its set point, for a person: saturation, a fall, and the responses to steps. */
public final class HoldingText {
    private static final int MOST_RESPONSES = 64;
    private static final int BANDS_SHOWN = 2;

    private HoldingText() {}

    public static void add(RunSummary.Holding holding, Experiment experiment, PlantNames names, Printout out) {
        Plant plant = experiment.model();
        String input = plant.inputs() == 1 ? names.input(0, 1) : "an input";
        out.row("Saturation", "{} was at a limit on {%} of the ticks", input, holding.saturatedFraction());
        ErrorText.addTracking(holding.trackingError(), null, experiment, names, out);
        FallText.add(holding, experiment, out);
        List<StepResponse> responses = holding.responses();
        long tick = -1;
        for (StepResponse response : responses.subList(0, Math.min(MOST_RESPONSES, responses.size()))) {
            String label = response.tick() == tick ? "" : fill("Step, tick {}", response.tick());
            String state = names.state(response.state() - 1, plant.states());
            String step = value(response.from()) + " to " + value(response.to());
            out.row(label, "{} from {}: {}", state, step, figures(response));
            tick = response.tick();
        }
        if (responses.size() > MOST_RESPONSES) {
            out.row("", "and {} more in {}", (long) responses.size() - MOST_RESPONSES, ResultFolder.SUMMARY);
        }
    }

    /** A small step from a large value needs more digits than a result does. */
    private static String value(double setpoint) {
        return Numbers.rounded(setpoint, 7);
    }

    private static String figures(StepResponse response) {
        String settling = response.settling().stream()
                .limit(BANDS_SHOWN)
                .map(each -> fill("within {%} after {} s", each.band(), each.seconds()))
                .collect(Collectors.joining(", "));
        return settling.isEmpty()
                ? fill("overshoot {%}; did not settle by tick {}", response.overshoot(), response.lastTick())
                : fill("overshoot {%}; settled {}", response.overshoot(), settling);
    }
}
