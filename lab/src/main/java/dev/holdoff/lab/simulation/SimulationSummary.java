package dev.holdoff.lab.simulation;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.holdoff.lab.Guarantee;
import dev.holdoff.lab.Tails;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.Labels;
import dev.holdoff.loop.equations.Expression;
import dev.holdoff.model.Design;
import dev.holdoff.results.Numbers;
import dev.holdoff.results.ResultStatus;
import dev.holdoff.results.Version;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The summary of one simulated scenario. A figure that is undefined is null; docs/results.md describes each. */
public record SimulationSummary(
        String version,
        ResultStatus status,
        @Nullable String reason,
        long runs,
        @Nullable Long ticks,
        @Nullable Verdict objective,
        @Nullable Double bound,
        @Nullable Double steadyMeanSquare,
        @Nullable Double steadyStandardError,
        @Nullable Double steadyFraction,
        @Nullable Long worstTick,
        @Nullable Double worstRatio,
        @Nullable Boolean heavyTails,
        @Nullable Boolean settled,
        @Nullable Long ticksNeeded,
        @Nullable Boolean guaranteed,
        @Nullable Long verdictTick,
        @Nullable Double verdictRatio,
        Estimate.@Nullable Method verdictMethod,
        @Nullable Double steadyForcedFraction,
        @Nullable Double lqrCost,
        @Nullable Double lqrCostStandardError,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Double> trackingError,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Double> trackingStandardError,
        @Nullable Double saturatedFraction,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double lostInputFraction,
        @Nullable Long fallenRuns,
        @Nullable Double fallenFraction,
        @Nullable Long firstFallTick,
        @Nullable Long medianFallTick,
        @Nullable Long overflowedRuns,
        @Nullable Double standingMeanSquare,
        @Nullable String failsWhen,
        @Nullable Long crashedRuns,
        @Nullable String firstCrash,
        @Nullable Double steadyFractionStandardError,
        @Nullable List<String> states,
        @Nullable List<String> units,
        @Nullable List<Double> rms,
        @Nullable List<Double> mean,
        @Nullable Double ticksPerSecond) {

    static SimulationSummary of(Ensemble ensemble, long wantedRuns, long elapsedNs) {
        Tally tally = ensemble.tally;
        Experiment experiment = tally.loop;
        Design design = experiment.design();
        int verdictTick = ensemble.verdictTick();
        Estimate highest = ensemble.estimate(verdictTick);
        boolean limited = Double.isFinite(highest.upper());
        Moments cost = tally.steadyCost;
        int worst = ensemble.worstTick();
        Falls falls = tally.falls;

        Expression condition = experiment.regulation().failsWhen();
        return new SimulationSummary(
                Version.CURRENT,
                ensemble.runs() == wantedRuns ? ResultStatus.COMPLETED : ResultStatus.INTERRUPTED,
                null,
                ensemble.runs(),
                (long) ensemble.ticks(),
                Verdict.on(experiment, ensemble),
                design.objective().bound(),
                Numbers.finite(ensemble.steadyMeanSquare()),
                Numbers.finite(ensemble.steadyStandardError()),
                Numbers.finite(ensemble.steadyFraction()),
                (long) worst,
                Numbers.finite(ensemble.meanSquare(worst) / ensemble.envelope(worst)),
                Tails.heavy(ensemble.traffic().serving(experiment)),
                ensemble.ticks() >= Settling.ticksNeeded(experiment),
                Settling.ticksNeeded(experiment),
                Guarantee.holdsOnceStarted(experiment),
                limited ? Long.valueOf(verdictTick) : null,
                Numbers.finite(highest.upper()),
                limited ? highest.method() : null,
                experiment.policy().safeguards().guard() ? Numbers.finite(ensemble.steadyForcedFraction()) : null,
                experiment.cost() == null ? null : Numbers.finite(cost.mean(0)),
                experiment.cost() == null ? null : Numbers.finite(cost.standardError(0)),
                Numbers.finiteList(tally.trackingError.means()),
                Numbers.finiteList(tally.trackingError.standardErrors()),
                experiment.regulation().limits().any() ? Numbers.finite(ensemble.saturatedFraction()) : null,
                experiment.links().losesInputs() ? Numbers.finite(ensemble.lostInputFraction()) : null,
                falls == null ? null : falls.runs(),
                falls == null ? null : (double) falls.runs() / (double) ensemble.runs(),
                falls == null ? null : falls.tickOf(0),
                falls == null ? null : falls.tickOf(0.5),
                falls == null ? null : falls.overflows(),
                falls == null
                        ? null
                        : Numbers.finite(
                                falls.standing.mean(0) * design.objective().bound()),
                condition == null ? null : condition.text(),
                falls == null ? null : falls.crashes(),
                falls == null ? null : falls.firstCrash(),
                Numbers.finite(tally.steadyFraction.standardError(0)),
                experiment.labels().states().stream().map(Labels.Label::name).toList(),
                experiment.labels().states().stream().map(Labels.Label::unit).toList(),
                Numbers.finiteList(ensemble.stateRms()),
                Numbers.finiteList(tally.stateMean.means()),
                Numbers.finite((double) ensemble.runs() * ensemble.ticks() * 1e9 / (double) elapsedNs));
    }

    static SimulationSummary diverged(Experiment experiment, long runs, String reason) {
        return withoutFigures(ResultStatus.DIVERGED, reason, runs, Optional.of(experiment));
    }

    /** Returns the summary of a scenario that gave no figures. */
    public static SimulationSummary without(ResultStatus status, String reason) {
        return withoutFigures(status, reason, 0, Optional.empty());
    }

    private static SimulationSummary withoutFigures(
            ResultStatus status, String reason, long runs, Optional<Experiment> diverged) {
        return new SimulationSummary(
                Version.CURRENT,
                status,
                reason,
                runs,
                diverged.map(Experiment::lastTick).orElse(null),
                diverged.isPresent() ? Verdict.VIOLATED : null,
                diverged.map(each -> each.design().objective().bound()).orElse(null),
                null,
                null,
                null,
                null,
                null,
                diverged.map(Tails::heavy).orElse(null),
                diverged.map(Settling::settles).orElse(null),
                diverged.map(Settling::ticksNeeded).orElse(null),
                diverged.map(Guarantee::holdsOnceStarted).orElse(null),
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null);
    }

    public boolean anyFell() {
        return fallenRuns != null && fallenRuns > 0;
    }

    public boolean completed() {
        return status == ResultStatus.COMPLETED;
    }
}
