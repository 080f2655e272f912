package dev.holdoff.lab.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.holdoff.lab.Examples;
import dev.holdoff.lab.Guarantee;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.simulation.Simulator;
import dev.holdoff.results.ResultStatus;
import dev.holdoff.results.RunSummary;
import dev.holdoff.results.TraceTally;
import dev.holdoff.scenario.ScenarioSource;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FallsTest {
    /** A deadbeat loop without losses, whose state on each tick is that tick's noise. */
    private static final ScenarioSource WHITE = Examples.source(
            "paper",
            "plant={a: 2, noise_variance: 1, initial_state: 0}",
            "controller={closed_loop: 0}",
            "objective={rate: 0.5, bound: 2}",
            "channel={bernoulli: 0}",
            "trigger={policy: always}",
            "run.ticks=100");

    private static final ScenarioSource BALL = Examples.source(
            "cart-pole",
            "plant={continuous: true, states: [gap, speed], inputs: [i], parameters: {k: 0.000981},"
                    + " equations: {gap: 'x(2)', speed: '9.81 - k*np.square(u[0])/gap^2'},"
                    + " operating_point: {state: [0.01, 0], input: [1]}, noise_variance: [0, 1e-6]}",
            "controller={lqr: {q: [1e4, 1], r: 1}}",
            "trigger={policy: always}",
            "channel={bernoulli: 0}",
            "events=[{tick: 50, outage: 200}]",
            "run={ticks: 300, period: 2ms}");

    private static Experiment with(ScenarioSource source, String... settings) {
        return source.with(List.of(settings)).resolve().experiment();
    }

    @Test
    void aLinearLoopFallsAsOftenAsItsNoisePassesTheLimit() {
        SimulationSummary summary = Examples.simulate(with(WHITE, "plant.fails_when=abs(x) > 3"), 4000);

        // P(|v| > 3) = 0.0026998 on each of 100 ticks; the tolerance is four standard errors.
        assertThat(summary.fallenFraction()).isCloseTo(1 - Math.pow(1 - 0.0026998, 100), within(0.027));
        assertThat(summary.objective()).isEqualTo(Verdict.UNDECIDED);
        assertThat(summary.failsWhen()).isEqualTo("abs(x) > 3");
        assertThat(summary.steadyMeanSquare())
                .isEqualTo(Examples.simulate(with(WHITE), 4000).steadyMeanSquare());
    }

    @Test
    void theConditionAloneDecides() {
        String kick = "events=[{tick: 2999, kick: [0, 0, 0.3, 0]}]";
        SimulationSummary leaning =
                Examples.simulate(Examples.experiment("cart-pole", kick, "plant.fails_when=abs(angle) > 0.2"), 2);
        SimulationSummary away = Examples.simulate(
                Examples.experiment(
                        "cart-pole", "run.ticks=600", "events=[{tick: 300, outage: 300}]", "plant.fails_when=t > 99"),
                2);

        assertThat(leaning.fallenRuns()).isEqualTo(2);
        assertThat(leaning.firstFallTick()).isEqualTo(2999);
        assertThat(away.steadyMeanSquare()).isGreaterThan(1000 * away.bound());
        assertThat(away.fallenRuns()).isZero();
    }

    @Test
    void aConditionSeesTheAbsoluteStateAndTheExactTime() {
        Experiment experiment = with(
                WHITE,
                "controller.setpoint=100",
                "plant.initial_state=100",
                "run.period=30ms",
                "plant.fails_when=x_1 > 50 and t >= 0.33");

        assertThat(Examples.simulate(experiment, 2).firstFallTick()).isEqualTo(11);
    }

    @Test
    void aSingleRunFallsOnTheFirstRowThatMeetsTheCondition() {
        Experiment experiment = with(WHITE, "plant.fails_when=x > 1.5");
        List<TraceRow> rows = new ArrayList<>();
        new Simulator(experiment).loop(0).trace(100, rows::add);
        TraceTally tally = new TraceTally(experiment, 100);
        rows.forEach(tally::add);
        long first = rows.stream()
                .filter(row -> row.state()[0] > 1.5)
                .findFirst()
                .orElseThrow()
                .tick();

        assertThat(tally.summary(ResultStatus.COMPLETED, null, 0, RunSummary.Timing.UNKNOWN)
                        .holding()
                        .fellTick())
                .isEqualTo(first);
        assertThat(Examples.simulate(experiment, 1).firstFallTick()).isEqualTo(first);
    }

    @Test
    void aBallThatHitsItsMagnetHasFallenAndTheOtherRunsGoOn() {
        SimulationSummary summary = Examples.simulate(with(BALL, "plant.fails_when=gap > 1e3"), 100);

        // Left to itself, the ball is as likely to rise as to drop.
        assertThat(summary.status()).isEqualTo(ResultStatus.COMPLETED);
        assertThat(summary.crashedRuns()).isBetween(30L, 70L);
        assertThat(summary.fallenRuns()).isEqualTo(summary.overflowedRuns()).isBetween(summary.crashedRuns(), 70L);
        assertThat(summary.firstCrash()).contains("equation of speed", "grows without limit");
        assertThat(summary.objective()).isEqualTo(Verdict.VIOLATED);
        assertThat(Examples.simulate(with(BALL), 100).crashedRuns()).isEqualTo(summary.crashedRuns());
    }

    @Test
    void equationsThatTurnStiffSaySoUnlessTheRunHasFallenAlready() {
        String stiff = "plant.equations.speed=9.81 - k*i^2/gap^2 - 1e9*step(t - 0.05)*speed";

        assertThat(Examples.simulate(with(BALL, stiff), 2).reason()).contains("on tick 26", "too stiff");
        assertThat(Examples.simulate(with(BALL, stiff, "plant.fails_when=t > 0.01"), 2)
                        .fallenRuns())
                .isEqualTo(2);
    }

    @Test
    void tuneRecommendsNoSettingUnderWhichRunsFallEvenIfItIsProved() {
        // Even constant sending, which is proved, passes this limit.
        ScenarioSource source = WHITE.with(List.of("plant.fails_when=abs(x) > 2", "objective.bound=20"));

        assertThat(Guarantee.holdsOnceStarted(with(source))).isTrue();
        assertThat(Examples.tuner(source, 50).tune(name -> {}).best()).isNull();
    }

    @Test
    void aConditionThatIsNoNumberIsNeverTakenForFalse() {
        SimulationSummary summary = Examples.simulate(with(WHITE, "plant.fails_when=sqrt(x) > 9"), 2);

        assertThat(summary.status()).isEqualTo(ResultStatus.FAILED);
        assertThat(summary.reason()).contains("in run ", "on tick ", "plant.fails_when", "sqrt(-");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "abs(angel) > 1 | the nearest is angle",
                "abs(angle) | a condition on the state",
                "g > 1 | a condition on the state",
                "push > 1 | depends on an input"
            })
    void aConditionThatCannotBeMeantIsRefused(String condition, String message) {
        assertThatThrownBy(() -> Examples.experiment("cart-pole", "plant.fails_when=" + condition))
                .hasMessageContainingAll("plant.fails_when", message);
    }
}
