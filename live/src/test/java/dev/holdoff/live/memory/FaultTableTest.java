package dev.holdoff.live.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.event.Event;
import dev.holdoff.node.Ending;
import dev.holdoff.node.Metric;
import dev.holdoff.node.Names;
import dev.holdoff.proto.wire.Packet;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.proxy.ChannelRow;
import dev.holdoff.results.RunSummary;
import dev.holdoff.sensor.Interventions;
import dev.holdoff.sensor.Sensor;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One fault at a time, on a loop that sends on every tick over a channel that drops nothing. */
class FaultTableTest {
    private static final long PERIOD = 5 * Network.MS;

    @Test
    void aSampleThatReachesTheControllerAfterItsInputIsADrop() {
        Network network = loop();
        network.detour = packet ->
                packet.getReceiver() == Role.CONTROLLER && packet.getSample().getTick() == 7 ? 4 * Network.MS : 0;
        network.run();
        assertThat(network.rows())
                .filteredOn(row -> !row.received())
                .extracting(TraceRow::tick)
                .containsExactly(7L);
        assertThat(network.total(Role.CONTROLLER, Metric.LATE_SAMPLES)).isOne();
        assertThat(network.sent).noneMatch(packet -> packet.getReceipt().getTick() == 7);
    }

    @Test
    void aSampleThatReachesTheProxyAfterItsTickShowsAsSilence() {
        Network network = loop();
        network.detour = packet -> packet.getSample().getTick() == 7 ? 2 * PERIOD : 0;
        network.run();
        assertThat(network.channel.rows)
                .filteredOn(row -> !row.sent())
                .extracting(ChannelRow::tick)
                .containsExactly(7L);
        assertThat(network.total(Role.PROXY, Metric.LATE_SAMPLES)).isOne();
    }

    @Test
    void aLaterInputRepairsTheEstimateAndTheWrittenRowStays() {
        Network network = loop("trigger.policy=periodic", "trigger.every=7");
        network.detour =
                packet -> packet.getAck().getTick() == 7 || packet.getInput().getTick() == 7 ? -1 : 0;
        network.run();
        List<TraceRow> rows = network.rows();
        assertThat(rows.get(7).received()).isFalse();
        assertThat(rows.get(9).estimate()[0]).isEqualTo(rows.get(7).state()[0] * 0.931 * 0.931);
        assertThat(network.total(Role.SENSOR, Metric.REPAIRS)).isOne();
    }

    @ParameterizedTest
    @ValueSource(strings = {"hold", "zero"})
    void aLateInputIsFlaggedAndTheActuatorDoesAsItWasTold(String rule) {
        Network network = loop("run.late_input=" + rule);
        network.detour = packet -> packet.getInput().getTick() == 7 ? PERIOD : 0;
        network.run();
        List<TraceRow> rows = network.rows();
        assertThat(rows)
                .filteredOn(TraceRow::inputLate)
                .extracting(TraceRow::tick)
                .containsExactly(7L);
        assertThat(rows.get(7).input()[0])
                .isEqualTo(rule.equals("hold") ? rows.get(6).input()[0] : 0);
    }

    @Test
    void afterAStallTheDueTicksRunAtOnceAndNoneIsSkipped() {
        Network network = loop();
        network.runToTick(10);
        network.nowNs += 20 * PERIOD;
        network.run();
        assertThat(network.rows()).hasSize(61).noneMatch(TraceRow::inputLate).allMatch(TraceRow::received);
        assertThat(network.trace.rows.stream()
                        .filter(report -> report.latenessNs() >= PERIOD)
                        .count())
                .isBetween(18L, 22L);
        assertThat(network.trace.rows.get(60).latenessNs()).isZero();
    }

    @Test
    void aRestartedControllerAnswersZeroAndTheSensorSendsUntilAReception() {
        Network network = loop("trigger.policy=periodic", "trigger.every=1000");
        network.runToTick(5);
        network.start(Role.CONTROLLER);
        network.run();
        List<TraceRow> rows = network.rows();
        TraceRow blind = rows.stream()
                .filter(row -> !row.inputLate() && row.input()[0] == 0)
                .findFirst()
                .orElseThrow();
        assertThat(rows)
                .filteredOn(TraceRow::received)
                .extracting(TraceRow::tick)
                .containsExactly(0L, blind.tick() + 1);
        assertThat(((Sensor) network.hosts.get(Role.SENSOR).machine()).restarts())
                .isEqualTo(new RunSummary.Restarts(0, 1));
    }

    @Test
    void aRestartedProxyRejoinsAtTheCurrentTickInTheFirstState() {
        Network network = loop("channel.initial_state=3");
        network.runToTick(5);
        network.start(Role.PROXY);
        network.run();
        assertThat(network.channel.rows.get(5).tick()).isGreaterThan(5);
        assertThat(network.channel.rows.get(5).state()).isEqualTo(2);
        assertThat(network.rows().get(60).received()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"PROXY", "CONTROLLER"})
    void aRestartEndsALockstepRun(Role role) {
        Network network = loop("run.clock=lockstep");
        network.runToTick(5);
        network.start(role);
        assertThat(network.run().label()).isEqualTo("peer_lost");
        assertThat(network.run().reason()).contains(Names.of(role), "restarted");
    }

    @Test
    void theTimeOutStartsOnlyAfterTheHandshake() {
        Network network = loop();
        network.hosts.remove(Role.PROXY);
        network.at(60_000 * Network.MS, () -> network.start(Role.PROXY));
        assertThat(network.run()).isEqualTo(Ending.COMPLETED);
        assertThat(network.log).containsOnlyOnce("waiting for the proxy at 127.0.0.1:2");
    }

    @ParameterizedTest
    @CsvSource({
        "realtime, PROXY, SENSOR",
        "lockstep, CONTROLLER, SENSOR",
        "realtime, SENSOR, CONTROLLER",
        "lockstep, SENSOR, PROXY"
    })
    void aSilentProcessIsNamedWithItsAddress(String clock, Role gone, Role witness) {
        Network network = loop("run.peer_timeout=150ms", "run.clock=" + clock);
        network.runToTick(5);
        network.hosts.remove(gone);
        network.runUntil(() -> network.ending(witness) != null);
        assertThat(network.ending(witness).label()).isEqualTo("peer_lost");
        assertThat(network.ending(witness).reason()).contains(Names.of(gone) + " at 127.0.0.1:", "0.15 s");
    }

    @ParameterizedTest
    @CsvSource({"realtime, true", "realtime, false", "lockstep, true", "lockstep, false"})
    void aStalledDiskFailsTheRunAndNamesTheFile(String clock, boolean atSensor) {
        Network network = loop("run.clock=" + clock);
        (atSensor ? network.trace : network.channel).room = 20;
        assertThat(network.run().label()).isEqualTo("failed");
        assertThat(network.run().reason()).contains("the.csv", "stalled");
    }

    @Test
    void lockstepWaitsForASlowDisk() {
        Network network = loop("run.clock=lockstep");
        network.trace.room = 20;
        network.channel.room = 40;
        network.at(1000 * Network.MS, () -> network.trace.room = 99);
        network.at(2000 * Network.MS, () -> network.channel.room = 99);
        assertThat(network.run()).isEqualTo(Ending.COMPLETED);
        assertThat(network.channel.rows).hasSameSizeAs(network.trace.rows).hasSize(61);
    }

    @Test
    void anUnansweredEndDoesNotChangeTheStatus() {
        Network network = loop();
        network.detour = packet -> packet.hasGoodbye() ? -1 : 0;
        assertThat(network.run()).isEqualTo(Ending.COMPLETED);
        assertThat(network.sent).filteredOn(Packet::hasEnd).hasSize(30);
    }

    @Test
    void anInterventionFallsOnTheTickThatItWasPromised() {
        Network network = loop();
        network.runToTick(10);
        Event outage = network.interventions.submit(new Event.Outage(Event.SOONEST, 2));
        network.run();
        assertThat(network.rows())
                .filteredOn(row -> !row.received())
                .extracting(TraceRow::tick)
                .containsExactly(outage.tick(), outage.tick() + 1);
        assertThatThrownBy(() -> network.interventions.submit(outage)).hasMessage("the run has ended");
    }

    @Test
    void interventionsThatRaceTheTicksFallOnTheirPromisedTicksOrAreRefused() {
        Network network = loop("run.clock=lockstep", "run.ticks=5000");
        Event first = network.interventions.submit(new Event.Outage(Event.SOONEST, 1));
        CompletableFuture<List<Event>> promised = CompletableFuture.supplyAsync(() -> {
            List<Event> accepted = new ArrayList<>(List.of(first));
            try {
                while (true) {
                    accepted.add(network.interventions.submit(new Event.AckLoss(Event.SOONEST, 1)));
                    LockSupport.parkNanos(20_000);
                }
            } catch (Interventions.RefusedException endedOrFull) {
                return accepted;
            }
        });
        assertThat(network.run()).isEqualTo(Ending.COMPLETED);
        assertThat(network.trace.rows.stream()
                        .flatMap(report -> report.events().stream()
                                .map(event -> event.at(report.row().tick())))
                        .toList())
                .isEqualTo(promised.join());
    }

    private static Network loop(String... settings) {
        String[] all = Stream.concat(
                        Stream.of("trigger.policy=always", "channel.drop=[0, 0, 0, 0]"), Stream.of(settings))
                .toArray(String[]::new);
        return new Network(Loops.paper(all), Network.Faults.NONE, 1);
    }
}
