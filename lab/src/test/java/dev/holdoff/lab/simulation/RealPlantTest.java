package dev.holdoff.lab.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.holdoff.lab.Advice;
import dev.holdoff.lab.Analysis;
import dev.holdoff.lab.Examples;
import dev.holdoff.lab.FractionBound;
import dev.holdoff.lab.tuning.TuningSummary;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.plant.OutsidePlant;
import dev.holdoff.model.trigger.BudgetPolicy;
import dev.holdoff.results.ResultStatus;
import dev.holdoff.scenario.ScenarioSource;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RealPlantTest {
    /** Within the input limit of 0.5, x' = 2x + u can be held only while |x| < 0.5. */
    private static final String[] LIMITED = {
        "plant={a: 2, noise_variance: 0.016, initial_state: 0, input_min: -0.5, input_max: 0.5}",
        "controller={closed_loop: 0}",
        "objective={rate: 0.5, bound: 0.1}",
        "channel={bernoulli: 0}",
        "trigger.policy=always",
        "run.ticks=300"
    };

    /** Its linear model is the paper's plant, but far from 0 it is stable. */
    private static final String CURVED =
            "plant={states: [x], inputs: [u], equations: {x: 1.1*tanh(x) + u}, noise_variance: 1}";

    @Test
    void theShareOfFallsIsThatOfAnIndependentSimulation() {
        SplittableRandom random = new SplittableRandom(1);
        int runs = 4000;
        long fell = 0;
        long saturated = 0;
        for (int run = 0; run < runs; run++) {
            double x = 0;
            for (int k = 0; k < 300; k++) {
                saturated += Math.abs(2 * x) >= 0.5 ? 1 : 0;
                x = 2 * x + Math.max(-0.5, Math.min(0.5, -2 * x)) + Math.sqrt(0.016) * random.nextGaussian();
            }
            fell += x * x > 100 ? 1 : 0;
        }
        SimulationSummary summary = Examples.simulate(Examples.experiment("paper", LIMITED), runs);
        assertThat(fell).isBetween(100L, 3900L);
        // Four standard errors of the difference of two shares, at worst
        assertThat(summary.fallenFraction()).isCloseTo((double) fell / runs, within(0.045));
        assertThat(summary.saturatedFraction()).isCloseTo((double) saturated / runs / 300, within(0.03));
        assertThat(summary.standingMeanSquare()).isBetween(0.015, 0.04);
        assertThat(summary.firstFallTick()).isLessThan(summary.medianFallTick());
        assertThat(summary.objective()).isEqualTo(Verdict.VIOLATED);
        assertThat(summary.status()).isEqualTo(ResultStatus.COMPLETED);
    }

    @Test
    void threadsChangeNoFigureOfTheFalls() {
        Experiment experiment = Examples.experiment("paper", LIMITED);
        assertThat(Simulation.of(experiment, Effort.unwatched(400, 1)).summary())
                .usingRecursiveComparison()
                .ignoringFields("ticksPerSecond")
                .isEqualTo(Examples.simulate(experiment, 400));
    }

    @ParameterizedTest
    @ValueSource(strings = {"plant.input_min=-6", "plant.input_min=-1e9"})
    void anOutageTopplesTheCartPoleAndThatIsAResult(String limit) {
        Experiment experiment = Examples.experiment(
                "cart-pole",
                limit,
                limit.replace("min=-", "max="),
                "run.ticks=900",
                "events=[{tick: 300, outage: 150}]");
        SimulationSummary summary = Examples.simulate(experiment, 10);
        assertThat(summary.status()).isEqualTo(ResultStatus.COMPLETED);
        assertThat(summary.fallenFraction()).isGreaterThan(0.7);
        assertThat(summary.firstFallTick()).isBetween(301L, 450L);
        assertThat(summary.objective()).isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void aPlantThatIsRecoveringFromAKickHasNotFallenAndOneThatItToppledHas() {
        assertThat(Examples.simulate(Examples.experiment("tanks", "events=[{tick: 1500, kick: [5, 5]}]"), 5)
                        .fallenFraction())
                .isZero();
        assertThat(Examples.simulate(Examples.experiment("cart-pole", "events=[{tick: 1500, kick: [0, 0, 1, 0]}]"), 5)
                        .fallenFraction())
                .isOne();
    }

    @Test
    void runsThatOverflowAreCountedUntilThen() {
        ScenarioSource source = Examples.source("paper", LIMITED)
                .with(List.of("run.ticks=1000", "trigger={policy: periodic, every: 2}"));
        SimulationSummary summary = Examples.simulate(source.resolve().experiment(), 100);
        assertThat(summary.overflowedRuns()).isBetween(50L, 100L);
        assertThat(summary.steadyMeanSquare()).isNull();
        assertThat(summary.worstTick()).isBetween(500L, 600L);
        assertThat(summary.steadyFraction()).isCloseTo(0.5, within(0.03));
    }

    @Test
    void aValueThatIsNoNumberNamesTheRunTheTickAndTheEquation() {
        SimulationSummary summary = Examples.simulate(
                Examples.experiment("tanks", "objective.bound=1e-9", "events=[{tick: 7, kick: [-11, 0]}]"), 3);
        assertThat(summary.status()).isEqualTo(ResultStatus.COMPLETED);
        assertThat(summary.crashedRuns()).isEqualTo(3);
        assertThat(summary.fallenRuns()).isEqualTo(3);
        assertThat(summary.firstCrash()).contains("run 1", "tick 8", "equation of between", "sqrt(-");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cart-pole", "tanks"})
    void anExampleStandsAndSettlesInsideItsBound(String example) {
        Experiment experiment = Examples.experiment(example);
        SimulationSummary summary = Examples.simulate(experiment, 60);
        assertThat(summary.fallenRuns()).isZero();
        assertThat(summary.settled()).isTrue();
        assertThat(summary.objective()).isNotEqualTo(Verdict.VIOLATED);
        assertThat(summary.steadyMeanSquare()).isLessThan(summary.bound());
        assertThat(Analysis.of(experiment.with(new BudgetPolicy(), 1)).guaranteed())
                .isFalse();
    }

    @Test
    void aLinearLoopAboutASetPointIsTheLoopAboutZero() {
        SimulationSummary zero =
                Examples.simulate(Examples.experiment("paper", "run.ticks=400", "trigger.policy=always"), 50);
        SimulationSummary shifted = Examples.simulate(
                Examples.experiment(
                        "paper",
                        "run.ticks=400",
                        "trigger.policy=always",
                        "plant.initial_state=379",
                        "controller.setpoint=100"),
                50);
        assertThat(shifted.steadyMeanSquare()).isCloseTo(zero.steadyMeanSquare(), within(1e-9));
        assertThat(shifted.verdictMethod()).isEqualTo(Estimate.Method.EXACT);
        assertThat(shifted.fallenRuns()).isNull();
    }

    @Test
    void theEnvelopeStartsAfreshAtAStepAndTheRunMustSettleAfterIt() {
        Experiment experiment = Examples.experiment(
                "paper",
                "plant.initial_state=0",
                "objective.bound=25",
                "trigger.policy=always",
                "run.ticks=600",
                "events=[{tick: 50, setpoint: 1000}]");
        Ensemble ensemble = Examples.ensemble(experiment, Effort.unwatched(400, 2));
        assertThat(ensemble.envelope(49)).isEqualTo(25);
        assertThat(ensemble.envelope(50)).isEqualTo(1005 * 1005);
        assertThat(ensemble.envelope(52)).isCloseTo(1005 * 1005 * Math.pow(0.98, 4), within(1e-6));
        assertThat(Verdict.on(experiment, ensemble)).isEqualTo(Verdict.MET);
        // 1005² × 0.98^(2t) passes 25 at t = 262.5.
        assertThat(Settling.ticksNeeded(experiment)).isEqualTo(2 * (50 + 263 - 1));
    }

    @Test
    void tuneCrownsOnlyATriggerUnderWhichNoRunFell() {
        ScenarioSource source = Examples.source(
                "paper",
                "plant={continuous: true, states: [angle, spin], inputs: torque, equations: {angle: spin, spin: 19.62*sin(angle) + 20*torque}, input_min: -0.6, input_max: 0.6, noise_variance: [0, 1e-3]}",
                "controller={lqr: {q: 1, r: 1}}",
                "objective=null",
                "channel={bernoulli: 0.1}",
                "run={period: 20ms}");
        TuningSummary tuning = Examples.tuner(source, 200).tune(name -> {});
        assertThat(tuning.best().confirmation().fallenRuns()).isZero();
        assertThat(tuning.best().fraction()).isLessThan(0.5);
        assertThat(tuning.bestProved()).isNull();
    }

    @Test
    void theBoundOnTheFractionIsNotClaimedUnderLimitsOrForEquations() {
        assertThat(FractionBound.of(Examples.experiment("paper"))).isPresent();
        assertThat(FractionBound.of(Examples.experiment("paper", "plant.input_min=-3", "plant.input_max=3")))
                .isEmpty();
        assertThat(FractionBound.of(Examples.experiment("paper", CURVED))).isEmpty();
        assertThat(FractionBound.of(Examples.experiment("paper", "plant.load=1")))
                .isEmpty();
    }

    @Test
    void theFloorIsClaimedOnlyForALinearPlant() {
        Experiment limited = Examples.experiment("paper", "channel.delay=50ms", "plant.input_max=3");
        Experiment curved = Examples.experiment("paper", CURVED, "channel.delay=50ms");

        assertThat(limited.knownFloor()).isGreaterThan(18);
        assertThat(limited.withPlant(new OutsidePlant(
                                "a rig", limited.design().plant().initialState()))
                        .knownFloor())
                .isZero();
        assertThat(curved.knownFloor()).isZero();
        assertThat(Advice.missedObjective(curved).subList(0, 2)).allMatch(line -> line.contains("the linear model"));
    }
}
