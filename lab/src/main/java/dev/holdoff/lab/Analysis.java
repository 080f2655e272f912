package dev.holdoff.lab;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.holdoff.loop.Compensation;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.Setpoint;
import dev.holdoff.loop.radio.Delay;
import dev.holdoff.loop.radio.ReturnLinks;
import dev.holdoff.model.Channel;
import dev.holdoff.model.Design;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.analysis.ConstantSendingCurve;
import dev.holdoff.model.analysis.DelayMargin;
import dev.holdoff.model.analysis.EquivalentLoop;
import dev.holdoff.model.analysis.ObjectiveRecipe;
import dev.holdoff.model.analysis.ScalarBounds;
import dev.holdoff.model.analysis.ScalarPerformance;
import dev.holdoff.model.design.Kalman;
import dev.holdoff.model.trigger.Policy;
import dev.holdoff.results.ChannelSummary;
import dev.holdoff.results.Numbers;
import dev.holdoff.results.Version;
import dev.holdoff.scenario.Scenario;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** What {@code analyze} finds. A field is null where it is undefined; docs/results.md describes each. */
public record Analysis(
        String version,
        int lookahead,
        double bound,
        double spectralRadius,
        double growth,
        boolean lookaheadExists,
        boolean heavyTails,
        @Nullable Double necessaryBound,
        @Nullable Double sufficientBound,
        @Nullable List<Double> q,
        @Nullable Integer maxLookahead,
        @Nullable Double leastBoundForLookahead,
        @Nullable Boolean conditionsHold,
        @Nullable Double fractionBound,
        @Nullable Double fractionBoundAsPublished,
        ChannelSummary channel,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<List<Double>> feedback,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable ChannelSummary actuatorChannel,
        List<Matrix.Eigenvalue> poles,
        List<List<Double>> gain,
        List<List<Double>> weight,
        @Nullable Double constantSendingBound,
        @Nullable Double constantSendingMean,
        @Nullable Boolean constantSendingMeetsObjective,
        @Nullable Long constantSendingFailsAt,
        @Nullable Double leastBound,
        boolean guaranteed,
        @Nullable String noGuarantee,
        List<List<Double>> a,
        List<List<Double>> b,
        boolean linear,
        List<Double> setpoint,
        List<Double> steadyInput,
        double floor,
        @Nullable List<List<Double>> filterGain,
        int delayTicks,
        @Nullable Integer delayMarginTicks,
        @Nullable Double delayMarginSeconds,
        boolean delayMarginAtLeast,
        double delayMarginBound) {
    private static final DelayMargin NO_MARGIN = new DelayMargin(OptionalInt.empty(), false);

    /** Analyses the scenario's look-ahead, or D = 1 if it has another policy. */
    public static Analysis of(Experiment experiment) {
        return withMargin(experiment, experiment.design().objective().bound());
    }

    /** A chosen bound grows with the delay that is set, so the delay margin is then taken against the one for no delay. */
    public static Analysis of(Scenario scenario) {
        Experiment experiment = scenario.experiment();
        if (scenario.choices().bound() == null || experiment.delayTicks() == 0 || !hasMargin(experiment)) {
            return of(experiment);
        }
        EquivalentLoop undelayed =
                EquivalentLoop.of(experiment.design(), experiment.remote().measurement(), 0);
        return withMargin(experiment, ObjectiveRecipe.bound(undelayed).value());
    }

    private static Analysis withMargin(Experiment experiment, double bound) {
        if (experiment.remote().compensation() != Compensation.PREDICT || !hasMargin(experiment)) {
            return of(experiment, NO_MARGIN, bound);
        }
        return of(experiment, DelayMargin.of(Remedy.withBound(experiment.equivalent(), bound), Delay.MAX_TICKS), bound);
    }

    private static boolean hasMargin(Experiment experiment) {
        return !experiment.links().losesInputs()
                && experiment.remote().ownFilter() == null
                && !experiment.loadedOrTracking();
    }

    /** Leaves out the search for the delay margin, for which a warning should not wait. */
    static Analysis withoutMargin(Experiment experiment) {
        return of(experiment, NO_MARGIN, experiment.design().objective().bound());
    }

    private static Analysis of(Experiment experiment, DelayMargin margin, double marginBound) {
        EquivalentLoop equivalent = experiment.equivalent();
        Kalman filter = equivalent.filter();
        boolean predicted = Reduction.of(experiment).computable() && !experiment.loadedOrTracking();
        Integer marginTicks = margin.ticks().isPresent() ? margin.ticks().getAsInt() : null;
        Design design = experiment.design();
        int lookahead = experiment.policy().unwrapped() instanceof Policy.Lookahead policy ? policy.ticks() : 1;
        boolean exists = design.lookaheadExists();
        Optional<ScalarBounds> plant = Optional.of(design)
                .filter(each -> equivalent.ideal()
                        && !experiment.loadedOrTracking()
                        && experiment.links().equals(ReturnLinks.IDEAL)
                        && ScalarBounds.covers(each))
                .map(ScalarBounds::new);
        Optional<ScalarPerformance> loop =
                plant.filter(covered -> exists).map(covered -> new ScalarPerformance(design));
        Optional<ScalarPerformance.FractionBounds> fractions = loop.flatMap(each -> each.fractionBounds(lookahead, 0));
        ConstantSendingCurve curve = ConstantSendingCurve.of(equivalent);
        Matrix feedback = experiment.links().feedback();
        Channel actuator = experiment.links().actuator();
        SendingAlways always = actuator != null
                ? SendingAlways.withLostInputs(experiment)
                : predicted ? SendingAlways.of(equivalent, curve) : SendingAlways.UNKNOWN;
        Optional<String> obstacle = Guarantee.obstacle(experiment, curve);
        Setpoint setpoint = experiment.regulation().setpoint();
        Duration period = experiment.run().period();
        return new Analysis(
                Version.CURRENT,
                lookahead,
                design.objective().bound(),
                design.channel().spectralRadius(),
                design.growth(),
                exists,
                Tails.heavy(experiment),
                plant.map(ScalarBounds::necessary).filter(Double::isFinite).orElse(null),
                plant.map(ScalarBounds::sufficient).filter(Double::isFinite).orElse(null),
                loop.map(each -> Numbers.finiteList(each.q(lookahead, 0))).orElse(null),
                loop.map(each -> each.maxLookahead(0)).orElse(null),
                loop.map(each -> Numbers.finite(each.leastBound(lookahead))).orElse(null),
                plant.isPresent() ? fractions.isPresent() : null,
                fractions.map(ScalarPerformance.FractionBounds::corrected).orElse(null),
                fractions.map(ScalarPerformance.FractionBounds::asPublished).orElse(null),
                ChannelSummary.of(design.channel()),
                feedback == null ? null : ChannelSummary.rows(feedback),
                actuator == null ? null : ChannelSummary.of(actuator),
                design.feedback().closedLoop().eigenvalues(),
                ChannelSummary.rows(design.feedback().gain()),
                ChannelSummary.rows(design.objective().weight()),
                always.bound(),
                always.mean(),
                always.meets(),
                always.failsAt(),
                always.leastBound(),
                obstacle.isEmpty(),
                obstacle.orElse(null),
                ChannelSummary.rows(design.plant().a()),
                ChannelSummary.rows(design.plant().b()),
                experiment.linear(),
                ChannelSummary.entries(setpoint.state()),
                ChannelSummary.entries(setpoint.input()),
                experiment.modelFloor(),
                filter == null ? null : ChannelSummary.rows(filter.gain()),
                equivalent.delay(),
                marginTicks,
                marginTicks == null
                        ? null
                        : (double) period.multipliedBy(marginTicks).toNanos() / 1e9,
                margin.atLeast(),
                marginBound);
    }
}
