package dev.holdoff.live.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.node.Ending;
import dev.holdoff.proto.wire.PlantReply;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.scenario.ScenarioSource;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Integral action, a moving reference and a load between the three machines. */
class TrackingTest {
    private static final List<String> TRACKING = List.of(
            "controller={track: 1, reference: 2*sin(20*t), poles: [0.5, 0.6]}",
            "plant.load=4*step(t - 0.05)",
            "plant.input_min=-9",
            "trigger={policy: threshold, threshold: 2}",
            "events=[{tick: 20, setpoint: [-3]}, {tick: 30, ack_loss: 5}]");

    private static Experiment paper(String settings) {
        return Loops.paper(
                Stream.concat(TRACKING.stream(), Stream.of(settings.split(" "))).toArray(String[]::new));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "channel.delay=0ms",
                "channel.delay=15ms plant.measurement_variance=0.5",
                "channel.delay=15ms channel.jitter=10ms"
            })
    void theLockstepTraceIsTheSimulatorsUnderEveryFault(String link) {
        Loops.assertSimulatedUnderFaults(paper("run.clock=lockstep " + link), 15);
    }

    @Test
    void aRestartedControllerGetsTheIntegratorBackWithItsFirstSample() {
        Experiment experiment = paper("plant.noise_variance=0 controller.reference=1 events=null run.ticks=400");
        Network network = new Network(experiment, Network.Faults.NONE, 1);
        network.runToTick(200);
        network.start(Role.CONTROLLER);

        assertThat(network.run()).isEqualTo(Ending.COMPLETED);
        double[] gain = experiment.design().feedback().gain().entries();
        assertThat(network.rows().subList(201, 400))
                .filteredOn(row -> row.received() && row.link().age() == 0)
                .isNotEmpty()
                .allSatisfy(row -> assertThat(row.input()[0])
                        .isCloseTo(
                                Math.max(
                                        -9,
                                        gain[0] * row.state()[0]
                                                + gain[1] * row.tracked().integral()[0]),
                                within(1e-9)));
        assertThat(network.rows().get(400).state()[0]).isCloseTo(1, within(0.5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"state", "output", "lossy state", "lossy output"})
    void anOutsidePlantGetsTheLoadWithItsInputAndIsHeldWithFewPackets(String tells) {
        List<TraceRow> free = outside(tells, 0);
        List<TraceRow> loaded = outside(tells, 5);

        assertThat(mean(loaded, row -> row.input()[0]) - mean(free, row -> row.input()[0]))
                .isCloseTo(-5, within(0.01));
        assertThat(mean(loaded, row -> row.tracked().output()[0])).isCloseTo(1, within(0.01));
        assertThat(mean(free, row -> row.sent() ? 1 : 0)).isBetween(0.02, 0.3);
        assertThat(mean(loaded, row -> row.sent() ? 1 : 0) / mean(free, row -> row.sent() ? 1 : 0))
                .isLessThan(1.2);
    }

    private static double mean(List<TraceRow> rows, ToDoubleFunction<TraceRow> value) {
        return rows.stream().skip(rows.size() / 2).mapToDouble(value).average().orElseThrow();
    }

    /** The plant is not quite the model. A lossy one leaves every seventh request unanswered. */
    private static List<TraceRow> outside(String tells, double load) {
        Experiment experiment = ScenarioSource.parse("outside.yaml", """
                        plant: {a: 0.9, b: 1, noise_variance: 0.01, initial_state: 0}
                        controller: {track: x, reference: 1, poles: [0.7, 0.8]}
                        objective: {rate: 0.95, bound: 100}
                        trigger: {policy: threshold, threshold: 1}
                        channel: {bernoulli: 0.1}
                        run: {ticks: 3000, period: 5ms}
                        """)
                .with(List.of("plant.load=" + load))
                .with(tells.endsWith("output") ? List.of("plant.measurement_variance=0.01") : List.of())
                .resolve()
                .withOutsidePlant("memory");
        Network network = new Network(experiment, Network.Faults.NONE, 1);
        Random noise = new Random(1);
        double[] state = {0};
        long[] reached = {0};
        network.plant = request -> {
            if (request.getTick() > reached[0]) {
                reached[0] = request.getTick();
                state[0] = 0.88 * state[0] + request.getInput(0) + 0.1 * noise.nextGaussian();
            }
            PlantReply.Builder reply = PlantReply.newBuilder()
                    .setVersion(request.getVersion())
                    .setRunId(request.getRunId())
                    .setTick(request.getTick());
            if (tells.startsWith("lossy") && request.getTick() % 7 == 6) {
                return null;
            }
            return (tells.endsWith("state")
                            ? reply.addState(state[0])
                            : reply.addOutput(state[0] + 0.1 * noise.nextGaussian()))
                    .build();
        };
        assertThat(network.run()).isEqualTo(Ending.COMPLETED);
        return network.rows();
    }

    @Test
    void aDistantControllersPlansGiveTheLockstepTrace() {
        Loops.assertSimulatedFromAfar(paper("channel.delay=40ms run.real_latency=35ms"));
    }
}
