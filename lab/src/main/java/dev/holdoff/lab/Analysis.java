package dev.holdoff.lab;

import dev.holdoff.loop.Experiment;
import dev.holdoff.model.Design;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.analysis.ConstantSending;
import dev.holdoff.model.analysis.ConstantSendingCurve;
import dev.holdoff.model.analysis.ScalarBounds;
import dev.holdoff.model.analysis.ScalarPerformance;
import dev.holdoff.model.trigger.Policy;
import dev.holdoff.results.Numbers;
import dev.holdoff.results.Version;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What {@code analyze} finds. A field is null where it is undefined; docs/designing.md describes each. */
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
        List<List<Double>> b) {

    /** Analyses the scenario's look-ahead, or D = 1 if it has another policy. */
    public static Analysis of(Experiment experiment) {
        Design design = experiment.design();
        int lookahead = experiment.policy().unwrapped() instanceof Policy.Lookahead policy ? policy.ticks() : 1;
        boolean exists = design.lookaheadExists();
        Optional<ScalarBounds> plant =
                Optional.of(design).filter(ScalarBounds::covers).map(ScalarBounds::new);
        Optional<ScalarPerformance> loop =
                plant.filter(covered -> exists).map(covered -> new ScalarPerformance(design));
        Optional<ScalarPerformance.FractionBounds> fractions = loop.flatMap(each -> each.fractionBounds(lookahead, 0));
        ConstantSendingCurve curve = ConstantSendingCurve.of(design);
        Optional<String> obstacle = Guarantee.obstacle(experiment, curve);
        return new Analysis(
                Version.CURRENT,
                lookahead,
                design.objective().bound(),
                design.channel().spectralRadius(),
                design.growth(),
                exists,
                design.heavyTails(),
                plant.map(ScalarBounds::necessary).filter(Double::isFinite).orElse(null),
                plant.map(ScalarBounds::sufficient).filter(Double::isFinite).orElse(null),
                loop.map(each -> Arrays.stream(each.q(lookahead, 0)).boxed().toList())
                        .filter(entries -> entries.stream().allMatch(Double::isFinite))
                        .orElse(null),
                loop.map(each -> each.maxLookahead(0)).orElse(null),
                loop.map(each -> each.leastBound(lookahead))
                        .filter(Double::isFinite)
                        .orElse(null),
                plant.isPresent() ? fractions.isPresent() : null,
                fractions.map(ScalarPerformance.FractionBounds::corrected).orElse(null),
                fractions.map(ScalarPerformance.FractionBounds::asPublished).orElse(null),
                ChannelSummary.of(design.channel()),
                design.feedback().closedLoop().eigenvalues(),
                ChannelSummary.rows(design.feedback().gain()),
                ChannelSummary.rows(design.objective().weight()),
                design.meanSquareStable() ? Numbers.finite(ConstantSending.settledBound(design)) : null,
                design.meanSquareStable() ? Numbers.finite(ConstantSending.meanSize(design)) : null,
                curve.outcome() == ConstantSendingCurve.Outcome.UNKNOWN
                        ? null
                        : curve.outcome() == ConstantSendingCurve.Outcome.MEETS,
                curve.firstViolation().isPresent() ? curve.firstViolation().getAsLong() : null,
                Numbers.finite(curve.leastBound()),
                obstacle.isEmpty(),
                obstacle.orElse(null),
                ChannelSummary.rows(design.plant().a()),
                ChannelSummary.rows(design.plant().b()));
    }
}
