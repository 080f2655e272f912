package dev.holdoff.dashboard;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.InputLimits;
import dev.holdoff.loop.Labels;
import dev.holdoff.loop.Tracking;
import dev.holdoff.loop.equations.Expression;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Measurement;
import dev.holdoff.model.Objective;
import dev.holdoff.model.trigger.Safeguards;
import dev.holdoff.results.ChannelSummary;
import dev.holdoff.results.Criterion;
import dev.holdoff.results.Json;
import dev.holdoff.results.Numbers;
import dev.holdoff.results.Version;
import dev.holdoff.scenario.Scenario;
import dev.holdoff.scenario.section.TrackingKeys;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What stays the same throughout a run: the answer to GET /api/run, whose fields docs/protocol.md describes. */
final class RunView {
    private RunView() {}

    static ObjectNode of(Scenario scenario, Experiment experiment, @Nullable Double fractionBound) {
        Safeguards safeguards = experiment.policy().safeguards();
        Expression failsWhen = experiment.regulation().failsWhen();
        ObjectNode view = Json.object().put("version", Version.CURRENT);
        if (experiment.share() != null) {
            view.put("loop", experiment.share().name());
        }
        view.put("policy", experiment.policy().name())
                .put("clock", experiment.run().lockstep() ? "lockstep" : "realtime")
                .put("ticks", experiment.lastTick())
                .put("period_ms", (double) experiment.run().period().toNanos() / 1e6)
                .put("bound", experiment.design().objective().bound())
                .put("fraction_bound", fractionBound)
                .put("channel_states", experiment.design().channel().states())
                .put("states_in_band", History.statesInBand(experiment.design()))
                .put("hides_channel_state", experiment.links().hidesState())
                .put("loses_inputs", experiment.links().losesInputs())
                .put("drawing", scenario.drawing().name().toLowerCase(Locale.ROOT))
                .put("guard", safeguards.guard())
                .put("max_silence", safeguards.maxSilence() > 0 ? safeguards.maxSilence() : null)
                .put("floor", experiment.knownFloor())
                .put("delay_ticks", experiment.delayTicks())
                .put("outside", experiment.outside())
                .put("fails_when", failsWhen == null ? null : failsWhen.text())
                .set(
                        "criterion",
                        Criterion.of(experiment).map(RunView::criterion).orElse(null));
        addSignals(scenario, experiment, view);
        return view;
    }

    /** Says what the series {@code statistic} is. The level is null for a plugin, and for a rule, whose condition is given. */
    private static ObjectNode criterion(Criterion criterion) {
        return Json.object()
                .put("label", criterion.label())
                .put("level_name", criterion.levelName())
                .put("level", Double.isNaN(criterion.level()) ? null : criterion.level())
                .put("rule", criterion.rule());
    }

    private static void addSignals(Scenario scenario, Experiment experiment, ObjectNode view) {
        Labels labels = scenario.experiment().labels();
        Objective objective = experiment.design().objective();
        Matrix setpoint = experiment.regulation().setpoint().state();
        view.put("plant_states", setpoint.rows());
        for (int i = 0; i < setpoint.rows(); i++) {
            named(view.withArrayProperty("states"), labels.states().get(i)).put("setpoint", setpoint.get(i, 0));
            // The kick to this entry that by itself has the size of the bound.
            view.withArrayProperty("kick_scale")
                    .add(Math.sqrt(objective.bound() / objective.weight().get(i, i)));
        }
        InputLimits limits = experiment.regulation().limits();
        for (int i = 0; i < limits.min().rows(); i++) {
            named(view.withArrayProperty("inputs"), labels.inputs().get(i))
                    .put("min", Numbers.finite(limits.min().get(i, 0)))
                    .put("max", Numbers.finite(limits.max().get(i, 0)));
        }
        Measurement measurement = experiment.remote().measurement();
        Tracking tracking = experiment.tracking();
        view.putPOJO("outputs", experiment.labels().outputs())
                .putPOJO("c", measurement == null ? List.of() : ChannelSummary.rows(measurement.c()))
                .putPOJO(
                        "tracked", tracking == null ? List.of() : TrackingKeys.outputNames(tracking, scenario.names()));
    }

    private static ObjectNode named(ArrayNode list, Labels.Label label) {
        return list.addObject().put("name", label.name()).put("unit", label.unit());
    }
}
