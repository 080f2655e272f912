package dev.holdoff.live.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.loop.Experiment;
import dev.holdoff.proto.wire.Role;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Limits and set points across the protocol. */
class RegulationTest {
    private static final List<String> REGULATED = List.of(
            "plant.input_min=-1.5",
            "plant.input_max=1",
            "controller.setpoint=[2]",
            "events=[{tick: 20, setpoint: [-3]}, {tick: 21, setpoint: [4]}]");

    private static Experiment paper(String settings) {
        return Loops.paper(Stream.concat(REGULATED.stream(), Stream.of(settings.split(" ")))
                .toArray(String[]::new));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "channel.delay=0ms",
                "channel.delay=15ms plant.measurement_variance=0.5",
                "channel.delay=15ms channel.jitter=10ms"
            })
    void theLockstepTraceIsTheSimulatorsUnderEveryFault(String link) {
        Loops.assertSimulatedUnderFaults(paper("run.clock=lockstep " + link), 40);
    }

    @Test
    void aDistantControllerGivesTheLockstepTraceAcrossTheChanges() {
        Loops.assertSimulatedFromAfar(paper("channel.delay=40ms run.real_latency=35ms"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"input-limits", "setpoint", "setpoint-change"})
    void aControllerThatLacksAFeatureIsRefusedByItsName(String feature) {
        Network network = new Network(paper("run.clock=lockstep"), Network.Faults.NONE, 1);
        network.rewrite = packet -> packet.getSender() == Role.CONTROLLER && packet.hasWelcome()
                ? packet.toBuilder()
                        .setWelcome(packet.getWelcome().toBuilder()
                                .clearFeatures()
                                .addAllFeatures(packet.getWelcome().getFeaturesList().stream()
                                        .filter(name -> !name.equals(feature))
                                        .toList()))
                        .build()
                : packet;

        assertThat(network.run().reason()).contains("controller", "(" + feature + ")");
    }
}
