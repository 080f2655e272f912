package dev.holdoff.live.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.loop.event.Event;
import dev.holdoff.node.Ending;
import dev.holdoff.proto.wire.Packet;
import dev.holdoff.proto.wire.Role;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** Features in the handshake, at moments that real processes cannot be made to meet. */
class FeaturesTest {
    @Test
    void aDelayThatIsAddedJustBeforeThePeersJoinIsStillAskedOfThem() {
        Network network = new Network(Loops.paper("run.clock=lockstep"), Network.Faults.NONE, 1);
        network.rewrite = packet -> packet.getSender() == Role.PROXY && packet.hasWelcome()
                ? packet.toBuilder()
                        .setWelcome(packet.getWelcome().toBuilder().clearFeatures())
                        .build()
                : packet;
        // The proxy has introduced itself by the time of the event, and is invited as soon as the controller has.
        network.detour = packet -> packet.getSender() == Role.CONTROLLER ? 50 * Network.MS : 0;
        network.at(20 * Network.MS, () -> network.interventions.submit(new Event.AddedDelay(5, Duration.ofMillis(12))));

        Ending ending = network.run();

        assertThat(ending.refused()).isTrue();
        assertThat(ending.reason()).contains("proxy", "added-delay");
        assertThat(network.rows()).isEmpty();
    }

    @Test
    void aSensorWithoutAFilterRefusesAPeerWhoseScenarioHasOne() {
        Network network = new Network(Loops.paper(), Network.Faults.NONE, 1);
        network.rewrite = packet -> packet.getSender() == Role.CONTROLLER && packet.hasWelcome()
                ? packet.toBuilder()
                        .setWelcome(packet.getWelcome().toBuilder().addFeatures("filter"))
                        .build()
                : packet;

        Ending ending = network.run();

        assertThat(ending.refused()).isTrue();
        assertThat(ending.reason()).contains("controller", "(filter)");
    }

    @Test
    void everyGreetingListsTheFeaturesSoThatARestartedPeerCanTakeThemOn() {
        Network network = new Network(Loops.paper("channel.delay=10ms"), Network.Faults.NONE, 1);
        network.run();

        assertThat(network.sent.stream().filter(Packet::hasHello).map(Packet::getHello))
                .anyMatch(hello -> hello.getNextTick() > 0)
                .allMatch(hello -> hello.getFeaturesList().contains("delay"));
    }
}
