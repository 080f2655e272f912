package dev.holdoff.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.holdoff.lab.simulation.SimulationSummary;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.simulation.SimulatedLoop;
import dev.holdoff.loop.simulation.Simulator;
import dev.holdoff.scenario.Scenario;
import dev.holdoff.scenario.ScenarioSource;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IntegralActionTest {
    /** An unstable plant, whose position is tracked. */
    private static final String SERVO = """
            plant:
              continuous: true
              states: [position, speed]
              a: [[0, 1], [2, -0.5]]
              b: [0, 1]
              noise_variance: 1e-4
              initial_state: [0.2, 0]
            controller:
              track: position
              lqr: {q: [10, 1, 20], r: 0.5}
            trigger: {policy: threshold, threshold: 0.7}
            channel: {bernoulli: 20%}
            run: {period: 50ms, ticks: 4000}
            """;

    private static final String TEXTBOOK = "trigger={policy: always};channel={bernoulli: 0};plant.noise_variance=0;";

    private static Scenario scenario(String settings) {
        return ScenarioSource.parse("servo.yaml", SERVO)
                .with(Stream.of(settings.split(";")).filter(s -> !s.isBlank()).toList())
                .resolve();
    }

    private static List<TraceRow> trace(String settings) {
        Experiment experiment = scenario(settings).experiment();
        List<TraceRow> rows = new ArrayList<>();
        new Simulator(experiment).loop(0).trace(experiment.lastTick(), rows::add);
        return rows;
    }

    private static SimulationSummary simulate(String settings) {
        return Examples.simulate(scenario(settings).experiment(), 40);
    }

    /** The numbers are Octave's: c2d, dlqr on the augmented model, and lsim of the closed loop. */
    @Test
    void withAPacketOnEveryTickItIsOctavesLoop() {
        List<TraceRow> rows =
                trace(TEXTBOOK + "run.ticks=200;plant.load=0.7*step(t - 1.99);controller.reference=sin(t)");

        double[][] expected = {
            {1, 0.197859050354, -0.0853182352896, 0.01, -1.79949103806},
            {41, 0.475155442287, 0.527337454558, -1.09534133656, -1.08884036188},
            {60, 0.820232767495, 0.0206208652585, -0.993787564888, -3.18990560257},
            {200, 0.58130033306, -0.473006389714, -0.270528132357, -2.65168120311},
        };
        for (double[] at : expected) {
            TraceRow row = rows.get((int) at[0]);
            assertThat(new double[] {
                        row.state()[0], row.state()[1], row.tracked().integral()[0], row.input()[0]
                    })
                    .containsExactly(new double[] {at[1], at[2], at[3], at[4]}, within(1e-9));
        }
    }

    @Test
    void withAFilterTheMeasurementIsIntegratedAndTheFilteredStateFedBack() {
        String settings = TEXTBOOK
                + "plant.noise_variance=1e-4;plant.c=[2, 0];plant.measurement_variance=0.01;plant.load=1;controller.reference=0.5";
        double[] gain =
                scenario(settings).experiment().design().feedback().gain().entries();
        double integral = 0;
        for (TraceRow row : trace(settings)) {
            double[] s = row.sensed().filtered();
            assertThat(row.input()[0]).isCloseTo(gain[0] * s[0] + gain[1] * s[1] + gain[2] * integral, within(1e-9));
            integral += 0.05 * ((row.tick() == 0 ? s[0] : row.sensed().output()[0] / 2) - 0.5);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "trigger={policy: value, price: 0.5}",
                "plant.c=[1, 0];plant.measurement_variance=1e-3",
                "plant.c=[1, 0];plant.measurement_variance=1e-3;plant.filter_gain=[0.3, 0.6]",
                "actuator_channel={bernoulli: 0.1}",
                "channel.delay=150ms",
                "channel.delay=100ms;channel.jitter=50ms;plant.c=[1, 0];plant.measurement_variance=1e-3",
                "plant.input_min=-8;plant.input_max=8",
                "plant.b=[[0, 0.3], [1, 0]];plant.load=[0, 0]",
                "controller.reference=1",
                "plant.actual={a: [[0, 1], [2.5, -0.4]], b: [0, 0.8]}",
                "plant.actual={b: [0, 0.8]};channel.delay=100ms;plant.c=[1, 0];plant.measurement_variance=1e-3"
            })
    void aConstantLoadLeavesNoErrorAndCostsFewPackets(String settings) {
        SimulationSummary free = simulate(settings);
        SimulationSummary loaded = simulate(settings + ";plant.load=" + (settings.contains("load") ? "[3, 2]" : "3"));

        assertThat(loaded.trackingError().get(0)).isCloseTo(0, within(5e-4));
        assertThat(free.steadyFraction()).isBetween(0.01, 0.5);
        assertThat(loaded.steadyFraction() / free.steadyFraction()).isBetween(0.9, 1.1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0ms", "150ms"})
    void aMovingReferenceChangesNeitherThePacketsNorTheSize(String delay) {
        SimulationSummary still = simulate("channel.delay=" + delay);
        SimulationSummary moving = simulate("channel.delay=" + delay + ";controller.reference=5*sin(t) + 0.01*t");

        assertThat(moving.steadyFraction()).isCloseTo(still.steadyFraction(), within(1e-4));
        assertThat(moving.steadyMeanSquare() / still.steadyMeanSquare()).isCloseTo(1, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "plant.c=[1, 0];plant.measurement_variance=0.1",
                "plant.a=[[-1, 1], [0, -3]];plant.c=[1, 0];plant.measurement_variance=1",
                "channel.delay=150ms"
            })
    void aChosenBoundLeavesConstantSendingItsSlack(String link) {
        String settings = "trigger={policy: always};" + link;
        SimulationSummary summary = simulate(settings);

        assertThat(summary.bound() / summary.steadyMeanSquare()).isBetween(2.7, 4.5);
    }

    @Test
    void aRampLeavesTheLagThatTheGainsGive() {
        String settings = TEXTBOOK + "controller.reference=0.1*t";
        double[] gain =
                scenario(settings).experiment().design().feedback().gain().entries();

        // On the ramp u = −2 x + constant, so Lq (x − r) = −(2 + L₁) × slope.
        assertThat(simulate(settings).trackingError().get(0)).isCloseTo(-0.1 * (2 + gain[0]) / gain[2], within(1e-6));
    }

    @Test
    void theIntegratorRestsWhileTheInputIsAtItsLimit() {
        List<TraceRow> rows =
                trace(TEXTBOOK + "plant.a=[[0, 1], [-2, -3]];plant.input_max=1;plant.load=-2*(t < 100);run.ticks=2200");

        assertThat(rows.get(1999).input()[0]).isEqualTo(1);
        assertThat(rows.get(1999).state()[0]).isCloseTo(-0.5, within(1e-6));
        assertThat(rows.get(1999).tracked().integral()[0])
                .isCloseTo(rows.get(500).tracked().integral()[0], within(0.03));
        assertThat(rows.get(2200).state()[0]).isCloseTo(0, within(1e-3));
    }

    @Test
    void aLimitThatOnlyNoiseReachesLeavesNoError() {
        SimulationSummary summary = simulate("plant.a=[[0, 1], [-2, -3]];plant.load=-3;plant.input_max=3.2");

        assertThat(summary.saturatedFraction()).isGreaterThan(0.1);
        assertThat(summary.trackingError().get(0)).isCloseTo(0, within(5e-4));
    }

    @Test
    void aSpareInputTakesOverFromOneAtItsLimit() {
        SimulationSummary summary =
                simulate(TEXTBOOK + "plant.b=[[0, 0], [1, 1]];plant.input_max=[0.2, 50];plant.load=[-3, 0]");

        assertThat(summary.trackingError().get(0)).isCloseTo(0, within(1e-9));
    }

    @Test
    void anOutputThatCannotReachItsReferenceLeavesTheOtherAlone() {
        SimulationSummary summary = simulate(TEXTBOOK
                + "plant.a=[[-1, 0], [0, -1]];plant.b=[[1, 0], [0, 1]];plant.input_max=[1, 50];"
                + "controller={track: [position, speed], reference: [3, 2], lqr: {q: 1, r: 1}}");

        assertThat(summary.trackingError().get(0)).isCloseTo(-2, within(1e-6));
        assertThat(summary.trackingError().get(1)).isCloseTo(0, within(1e-6));
    }

    @Test
    void withoutAReferenceTheOutputFollowsTheSetPoint() {
        List<TraceRow> rows = trace(TEXTBOOK + "plant.load=1;events=[{tick: 100, setpoint: [2, 0]}];run.ticks=800");

        assertThat(rows.get(99).tracked().reference()).containsExactly(0);
        assertThat(rows.get(100).tracked().reference()).containsExactly(2);
        assertThat(rows.get(800).state()[0]).isCloseTo(2, within(1e-9));
    }

    @Test
    void aLoadActsPastTheLimitsFromItsOwnTickOnAndIsNotInTheTracesInput() {
        List<TraceRow> rows = trace(TEXTBOOK
                + "plant={a: 0.5, b: 2, noise_variance: 0, initial_state: 0, input_min: -1, input_max: 1, "
                + "parameters: {k: 100}, load: k*t};controller={gain: 0};run.ticks=3");

        assertThat(rows.stream().mapToDouble(row -> row.state()[0]).toArray())
                .containsExactly(new double[] {0, 0, 10, 25}, within(1e-12));
        assertThat(rows).allMatch(row -> row.input()[0] == 0);
    }

    @Test
    void aLoadTakesTheTruePlantsParametersInEachRun() {
        Scenario scenario = scenario("plant={a: 0, b: 1, noise_variance: 0, initial_state: 0, load: w + k, "
                + "parameters: {m: 1, k: 0, w: 10*m}, actual: {parameters: {m: {uniform: [2, 3]}, k: 100}}};"
                + "controller={gain: 0}");
        Experiment experiment = scenario.experiment();
        SimulatedLoop loop = new Simulator(experiment).batch(new Runs(4, 3));
        loop.tick();
        loop.tick();

        assertThat(scenario.warnings()).isEmpty();
        for (int run = 0; run < 3; run++) {
            double mass = experiment.plant().drawn().get(0).in(experiment.run().seed(), Runs.only(4 + run))[0];
            assertThat(loop.plant().state().get(0, run)).isEqualTo(10 * mass + 100);
        }
    }

    @Test
    void theCruiseControlHoldsItsSpeedOnTheHill() {
        SimulationSummary summary = Examples.simulate(Examples.experiment("cruise-control"), 50);

        assertThat(summary.trackingError().get(0)).isCloseTo(0, within(1e-3));
        assertThat(summary.steadyFraction()).isLessThan(0.1);
        assertThat(summary.worstRatio()).isLessThan(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "controller={gain: [-9, -4]};plant.load=1"})
    void nothingIsGuaranteed(String settings) {
        Analysis analysis = Analysis.of(scenario(settings + ";trigger={policy: always}"));

        assertThat(analysis.noGuarantee()).contains("neither a load nor integral action");
        assertThat(analysis.constantSendingMean()).isNull();
        assertThat(analysis.constantSendingMeetsObjective()).isNull();
        assertThat(analysis.delayMarginTicks()).isNull();
    }

    @Test
    void theResolvedScenarioIsTheSameExperiment() {
        Scenario scenario = scenario("plant.parameters={k: 2};plant.load=if(t > 1, k, 0);controller.reference=k*t");
        Scenario again = ScenarioSource.parse("again.yaml", scenario.toYaml()).resolve();

        assertThat(scenario.warnings()).isEmpty();
        assertThat(again.experiment()).isEqualTo(scenario.experiment());
        assertThat(again.digests()).isEqualTo(scenario.digests());
        assertThat(scenario("plant.parameters={k: 3};controller.reference=k*t").digests())
                .isNotEqualTo(scenario.digests());
    }

    @ParameterizedTest
    @ValueSource(strings = {"[position]", "[1, 0]", "[[1, 0]]", "1 0"})
    void aTrackedOutputHasSeveralSpellings(String track) {
        assertThat(scenario("controller.track=" + track).experiment())
                .isEqualTo(scenario("").experiment());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            controller.track=[position, speed]      | 2 tracked outputs, but 1 input can hold only 1
            controller.track=speed                  | no steady input can hold this output
            controller.track=[[1, 0], [2, 0]];plant.b=[[1, 0], [0, 1]] | independent references
            controller.track=angle                  | names from position, speed
            controller.track=[1, 0, 0]              | a column for each state
            controller.lqr.q=[1, 1]                 | the states and then the integrators
            controller.lqr.q=[1, 1, 0]              | give the integral of position some weight
            controller.gain=[-9, -4, 5]             | the other sign on the integrators
            controller.closed_loop=0.5              | a pole for each integrator
            controller.reference=[1, 2]             | for each tracked output, which makes 1 and not 2
            controller.reference=position           | position
            controller.track=null;controller.reference=1 | name that in controller.track
            plant.load=1/t                          | has no value at t = 0
            objective.weight=[1, 1]                 | must be 3×3
            """)
    void whatCannotWorkIsRefusedWithItsCause(String settings, String cause) {
        assertThatThrownBy(() -> scenario(settings)).hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"plant.load", "controller.reference"})
    void aSignalThatLosesItsValueEndsTheRunOnThatTick(String key) {
        assertThatThrownBy(() -> trace("channel.delay=150ms;" + key + "=sqrt(1.01 - t)"))
                .hasMessageContaining("on tick 21 " + key + " has no value");
    }
}
