package dev.holdoff.dashboard;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.InputLimits;
import dev.holdoff.loop.Labels;
import dev.holdoff.loop.RunSettings;
import dev.holdoff.loop.Tracking;
import dev.holdoff.loop.equations.Expression;
import dev.holdoff.model.Design;
import dev.holdoff.model.Measurement;
import dev.holdoff.model.Objective;
import dev.holdoff.model.trigger.Safeguards;
import dev.holdoff.results.ChannelSummary;
import dev.holdoff.results.Criterion;
import dev.holdoff.results.Numbers;
import dev.holdoff.results.Version;
import dev.holdoff.scenario.Scenario;
import dev.holdoff.scenario.section.TrackingKeys;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What stays the same throughout a run: the answer to GET /api/run. */
record RunView(
        String version,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String loop,
        String policy,
        String clock,
        long ticks,
        double periodMs,
        double bound,
        @Nullable Double fractionBound,
        int plantStates,
        int channelStates,
        int statesInBand,
        boolean hidesChannelState,
        boolean losesInputs,
        List<Double> kickScale,
        String drawing,
        @Nullable CriterionView criterion,
        boolean guard,
        @Nullable Integer maxSilence,
        double floor,
        int delayTicks,
        List<List<Double>> c,
        List<StateView> states,
        List<InputView> inputs,
        List<Labels.Label> outputs,
        List<String> tracked,
        boolean outside,
        @Nullable String failsWhen) {

    /** A state's name and unit, and its set point on tick 0. */
    record StateView(String name, String unit, double setpoint) {}

    /** An input's name and unit, and those limits that it has. */
    record InputView(
            String name,
            String unit,
            @Nullable Double min,
            @Nullable Double max) {}

    /** What the series {@code statistic} is. The level is null for a plugin, and for a rule, whose condition is given. */
    record CriterionView(
            String label,
            String levelName,
            @Nullable Double level,
            @Nullable String rule) {
        static CriterionView of(Criterion criterion) {
            return new CriterionView(
                    criterion.label(),
                    criterion.levelName(),
                    Double.isNaN(criterion.level()) ? null : criterion.level(),
                    criterion.rule());
        }
    }

    static RunView of(Scenario scenario, Experiment experiment, @Nullable Double fractionBound) {
        Design design = experiment.design();
        RunSettings run = experiment.run();
        Objective objective = design.objective();
        Safeguards safeguards = experiment.policy().safeguards();
        Expression failsWhen = experiment.regulation().failsWhen();
        Measurement measurement = experiment.remote().measurement();
        Tracking tracking = experiment.tracking();
        return new RunView(
                Version.CURRENT,
                experiment.share() == null ? null : experiment.share().name(),
                experiment.policy().name(),
                run.lockstep() ? "lockstep" : "realtime",
                experiment.lastTick(),
                (double) run.period().toNanos() / 1e6,
                objective.bound(),
                fractionBound,
                experiment.model().states(),
                design.channel().states(),
                History.statesInBand(design),
                experiment.links().hidesState(),
                experiment.links().losesInputs(),
                // The kick to each entry that by itself has the size of the bound.
                IntStream.range(0, experiment.model().states())
                        .mapToObj(i ->
                                Math.sqrt(objective.bound() / objective.weight().get(i, i)))
                        .toList(),
                scenario.drawing().name().toLowerCase(Locale.ROOT),
                Criterion.of(experiment).map(CriterionView::of).orElse(null),
                safeguards.guard(),
                safeguards.maxSilence() > 0 ? safeguards.maxSilence() : null,
                experiment.knownFloor(),
                experiment.delayTicks(),
                measurement == null ? List.of() : ChannelSummary.rows(measurement.c()),
                states(scenario),
                inputs(scenario),
                experiment.labels().outputs(),
                tracking == null ? List.of() : TrackingKeys.outputNames(tracking, scenario.names()),
                experiment.outside(),
                failsWhen == null ? null : failsWhen.text());
    }

    private static List<StateView> states(Scenario scenario) {
        List<Labels.Label> labels = scenario.experiment().labels().states();
        double[] setpoint =
                scenario.experiment().regulation().setpoint().state().entries();
        return IntStream.range(0, setpoint.length)
                .mapToObj(i -> new StateView(labels.get(i).name(), labels.get(i).unit(), setpoint[i]))
                .toList();
    }

    private static List<InputView> inputs(Scenario scenario) {
        List<Labels.Label> labels = scenario.experiment().labels().inputs();
        InputLimits limits = scenario.experiment().regulation().limits();
        int count = limits.min().rows();
        return IntStream.range(0, count)
                .mapToObj(i -> new InputView(
                        labels.get(i).name(),
                        labels.get(i).unit(),
                        Numbers.finite(limits.min().get(i, 0)),
                        Numbers.finite(limits.max().get(i, 0))))
                .toList();
    }
}
