package dev.holdoff.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.Regulation;
import dev.holdoff.loop.RunEnvelope;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.simulation.SimulatedLoop;
import dev.holdoff.loop.simulation.Simulator;
import dev.holdoff.model.Plant;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EquationKeysTest {
    private static final String PENDULUM = """
            plant:
              continuous: true
              states: [angle, spin]
              inputs: [torque]
              parameters: {g: 9.81, l: 0.5, m: 0.2}
              equations: {angle: spin, spin: g/l*sin(angle) + torque/(m*l^2)}
              input_min: -0.6
              input_max: 0.6
              noise_variance: 1e-6
            controller:
              lqr: {q: 1, r: 1}
            channel: {bernoulli: 0.1}
            run: {period: 10ms}
            """;

    private static Scenario read(String text, String... settings) {
        return ScenarioSource.parse("s.yaml", text).with(List.of(settings)).resolve();
    }

    private static Experiment example(String name) {
        return ScenarioSource.read(Path.of("../examples", name)).resolve().experiment();
    }

    @Test
    void theCartPolesEquationsGiveTheLinearExamplesModel() {
        Plant linear = example("pendulum.yaml").design().plant();
        Plant linearised = example("cart-pole.yaml").design().plant();

        assertThat(linearised.a().entries()).containsExactly(linear.a().entries(), within(1e-13));
        assertThat(linearised.b().entries()).containsExactly(linear.b().entries(), within(1e-13));
    }

    @Test
    void aSetPointGetsTheInputThatHoldsItByTheEquationsThemselves() {
        Regulation regulation =
                read(PENDULUM, "controller.setpoint=[pi/6, 0]").experiment().regulation();

        assertThat(regulation.setpoint().input().get(0, 0)).isCloseTo(-0.2 * 9.81 * 0.5 * 0.5, within(1e-13));
    }

    @Test
    void everythingReadsBackAsTheSameExperiment() {
        List<Scenario> scenarios = List.of(
                read(
                        PENDULUM,
                        "plant.operating_point.state=[pi, 0]",
                        "controller.setpoint=[3, 0]",
                        "plant.input_max=null",
                        "events=[{tick: 5, setpoint: [pi, 0]}]"),
                read(PENDULUM, "plant.states=[θ, ω]", "plant.equations={θ: ω, ω: '-min(θ, 1) + torque'}"),
                read(
                        Sample.TEXT,
                        "plant.states=\"it's <b>, # high\"",
                        "plant.input_min=-40",
                        "controller.setpoint=5",
                        "events=[{tick: 9, setpoint: -2}]"),
                ScenarioSource.read(Path.of("../examples/tanks.yaml")).resolve());
        for (Scenario scenario : scenarios) {
            Scenario again = read(scenario.toYaml());

            assertThat(again.experiment()).isEqualTo(scenario.experiment());
            assertThat(again.names()).isEqualTo(scenario.names());
            assertThat(again.toYaml()).isEqualTo(scenario.toYaml());
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "plant.equations.spin=g*sin(angel) | plant.equations.spin: unknown word 'angel' at character 7",
                "plant.equations={angle: spin, spn: 0} | no equation for spin",
                "plant.equations={angle: spin, spin: max(angle, torque)} | in quotes",
                "plant.parameters.torque=1 | the name of an input",
                "plant.parameters.l=0 | plant.equations.spin: at the operating point, 9.810 / 0.000 is not a finite number",
                "plant.operating_point={state: [0.5, 0], input: 0} | is 9.40633 for spin; one nearby is {state: [0.5, 0], input: [-0.470316453]}",
                "plant.operating_point.state=[spin, 0] | no state or input",
                "plant.equations.spin=-1e7*spin + torque | too stiff for the step",
                "plant.equations.spin=angle | cannot be stabilised",
                "plant.a=1 | takes the place of a and b",
                "plant.states=[angle, angle] | given twice",
                "plant.input_min=1 | must be above plant.input_min",
                "plant.input_min=[0, 0] | one for each of the 1 inputs",
                "controller.setpoint=[0, 1] | angle still moves",
                "controller.setpoint=[1, 0] | a steady torque of -0.825483, which is past its limit of -0.6",
                "events=[{tick: 3, setpoint: [1, 0]}] | past its limit"
            })
    void aMistakeIsNamed(String setting, String message) {
        assertThat(Sample.refusal(PENDULUM, setting)).contains(message);
    }

    @Test
    void aValueThatIsNoNumberEndsTheRunWithTheEquationAndTheTick() {
        Experiment drained = ScenarioSource.read(Path.of("../examples/tanks.yaml"))
                .with(List.of("events=[{tick: 7, kick: [-20, 0]}]"))
                .resolve()
                .experiment();

        SimulatedLoop loop = new Simulator(drained).loop(0);
        loop.trace(20, row -> {});

        assertThat(loop.plant().tick()).isEqualTo(8);
        assertThat(loop.plant().ends().crash(0)).startsWith("on tick 8, in the equation of between, sqrt(-");
    }

    @Test
    void aLinearLoopAroundASetPointIsTheLoopAroundZero() {
        List<TraceRow> shifted = rows(read(
                Sample.TEXT,
                "controller.setpoint=50",
                "plant.initial_state=329",
                "channel.delay=10ms",
                "plant.measurement_variance=1",
                "objective.bound=50"));
        List<TraceRow> plain =
                rows(read(Sample.TEXT, "channel.delay=10ms", "plant.measurement_variance=1", "objective.bound=50"));

        for (int k = 0; k < plain.size(); k++) {
            assertThat(shifted.get(k).sent()).isEqualTo(plain.get(k).sent());
            assertThat(shifted.get(k).state()[0]).isCloseTo(plain.get(k).state()[0] + 50, within(1e-9));
            assertThat(shifted.get(k).input()[0]).isCloseTo(plain.get(k).input()[0] - 5, within(1e-9));
        }
    }

    @Test
    void withoutNoiseTheEstimateStaysExactThroughSaturationAndSteps() {
        List<TraceRow> rows = rows(read(
                Sample.TEXT,
                "plant={a: 0.99, noise_variance: 0, initial_state: 40, input_min: -1, input_max: 0.5}",
                "controller.closed_loop=0.5",
                "channel.delay=15ms",
                "trigger={policy: threshold, threshold: 1e-6}",
                "events=[{tick: 100, setpoint: 20}]"));

        assertThat(rows).filteredOn(TraceRow::sent).hasSize(1);
        assertThat(rows).extracting(row -> row.input()[0]).contains(-1.0, 0.5).allMatch(u -> u >= -1 && u <= 0.5);
        assertThat(rows.get(300).state()[0]).isCloseTo(20, within(1e-9));
    }

    @Test
    void theEnvelopeStartsAfreshAtAStep() {
        RunEnvelope envelope = RunEnvelope.of(
                read(Sample.TEXT, "events=[{tick: 1000, setpoint: 100}]").experiment());

        assertThat(envelope.at(999)).isEqualTo(18);
        assertThat(envelope.at(1010)).isCloseTo(Math.pow(100 + Math.sqrt(18), 2) * Math.pow(0.98, 20), within(1e-6));
        assertThat(envelope.at(envelope.settlesAt())).isEqualTo(18).isLessThan(envelope.at(envelope.settlesAt() - 1));
    }

    private static List<TraceRow> rows(Scenario scenario) {
        List<TraceRow> rows = new ArrayList<>();
        new Simulator(scenario.experiment()).loop(0).trace(300, rows::add);
        return rows;
    }

    @Test
    void anInputMakesUpForAnotherThatIsAtItsLimit() {
        String room =
                "plant={continuous: true, states: [warmth], inputs: [heat, cool], equations: {warmth: -0.1*warmth + heat - cool},"
                        + " input_min: 0, input_max: 5, noise_variance: 1e-3}";
        Regulation regulation =
                read(PENDULUM, room, "controller.setpoint=[3]").experiment().regulation();

        assertThat(regulation.setpoint().input().entries()).containsExactly(new double[] {0.3, 0}, within(1e-12));
        assertThatThrownBy(() -> read(PENDULUM, room, "controller.setpoint=[51]"))
                .hasMessageContaining("cannot hold this state");
    }

    @Test
    void aMisspeltParameterGetsAWarning() {
        assertThat(read(PENDULUM, "plant.parameters.mass=2").warnings())
                .singleElement()
                .asString()
                .contains("plant.parameters.mass", "nothing in the plant uses this name");
        assertThat(read(PENDULUM, "plant.parameters.most=2", "plant.input_max=most")
                        .warnings())
                .isEmpty();
    }
}
