package dev.holdoff.live.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.node.Ending;
import dev.holdoff.node.Metric;
import dev.holdoff.proto.Rejection;
import dev.holdoff.proto.wire.Packet;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.sensor.TickReport;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The published example at 1 kHz under the fake clock, with a process that stops. */
class StallTest {
    private static final long PERIOD = Network.MS;

    @ParameterizedTest
    @ValueSource(strings = {"SENSOR", "PROXY", "CONTROLLER"})
    void afterAStopOfAnyProcessTheLoopIsSoonOnTimeAgain(Role role) {
        Network network = loop();
        network.runToTick(100);
        network.pause(role, 200 * PERIOD);

        assertThat(network.run()).isEqualTo(Ending.COMPLETED);
        assertThat(network.trace.rows.subList(100, 300).stream()
                        .filter(report -> late(report)
                                || (report.row().sent() && !report.row().received())))
                .hasSizeGreaterThan(150);
        assertThat(network.trace.rows.subList(350, 1001)).noneMatch(StallTest::late);
    }

    @Test
    void theSensorsOwnStallLeavesTheTraceAsItWas() {
        Network network = loop();
        network.runToTick(100);
        network.pause(Role.SENSOR, 200 * PERIOD);
        network.run();

        assertThat(Loops.text(experiment(), network.rows())).isEqualTo(Loops.simulated(experiment()));
    }

    @Test
    void aControllerWithLittleTimeToSpareSkipsItsBacklog() {
        Network network = loop("trigger.policy=periodic", "trigger.every=5000");
        network.answerNs = PERIOD * 9 / 10;
        network.runToTick(100);
        network.pause(Role.CONTROLLER, 200 * PERIOD);
        network.run();

        // To answer the 200 requests would keep it behind for 2,000 ticks.
        assertThat(network.rows().stream().filter(TraceRow::inputLate).count()).isBetween(195L, 215L);
        assertThat(network.hosts.get(Role.CONTROLLER).meters().rejected(Rejection.LATE))
                .isGreaterThan(190);
    }

    @Test
    void theSensorCatchesUpEvenIfEveryWaitRunsOut() {
        Network network = loop("trigger.policy=always");
        network.runToTick(100);
        network.detour = packet -> packet.hasSample() || packet.hasInput() ? -1 : 0;
        network.pause(Role.SENSOR, 50 * PERIOD);
        network.run();

        assertThat(network.trace.rows.get(101).latenessNs()).isGreaterThan(45 * PERIOD);
        assertThat(network.trace.rows.subList(520, 1001)).allMatch(report -> report.latenessNs() == 0);
    }

    @ParameterizedTest
    @CsvSource({"1ms, true", "5ms, false"})
    void theProxyTellsOfADropOnlyWhenTimeIsShort(String period, boolean told) {
        Network network = loop("run.period=" + period);
        network.run();

        long drops = network.rows().stream()
                .filter(row -> row.sent() && !row.received())
                .count();
        assertThat(drops).isPositive();
        assertThat(network.sent.stream().filter(Packet::hasLost).count()).isEqualTo(told ? drops : 0);
        assertThat(Loops.text(experiment(), network.rows())).isEqualTo(Loops.simulated(experiment()));
    }

    @Test
    void eachGreetingGoesOutAloneAfterATickThatLeftTimeToSpare() {
        Network network = loop();
        network.runToTick(2);
        Map<Integer, Long> sinceDueNs = new HashMap<>();
        List<Role> greeted = new ArrayList<>();
        network.detour = packet -> {
            if (packet.hasHello()) {
                TickReport last = network.trace.rows.get(network.trace.rows.size() - 1);
                assertThat(lastOfATick(network).hasInput()).isTrue();
                assertThat(sinceDueNs.put(
                                network.trace.rows.size(),
                                last.elapsedNs() - last.row().tick() * PERIOD))
                        .isNull();
                greeted.add(packet.getReceiver());
            }
            return 0;
        };
        assertThat(network.run()).isEqualTo(Ending.COMPLETED);
        assertThat(greeted).hasSize(10).filteredOn(Role.PROXY::equals).hasSize(5);
        assertThat(sinceDueNs.values()).allMatch(usedNs -> usedNs <= PERIOD / 2);
    }

    private static Packet lastOfATick(Network network) {
        return network.sent.stream()
                .filter(packet -> !packet.hasHello() && !packet.hasWelcome())
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }

    @Test
    void thePeersAreGreetedAsOftenWhenNoTickLeavesTimeToSpare() {
        Network network = loop("run.ticks=1100");
        network.runToTick(2);
        network.sent.clear();
        network.detour = packet -> packet.hasInput() ? -1 : 0;
        assertThat(network.run()).isEqualTo(Ending.COMPLETED);
        assertThat(network.sent).filteredOn(Packet::hasHello).hasSize(10);
    }

    @Test
    void aPlanIsSentAgainOnlyWhenItHasChangedOrWasLostOrIsPartlyUsedUp() {
        Network network = loop("run.late_input=planned");
        network.detour = packet -> packet.getInput().getTick() % 10 == 3 ? -1 : 0;
        network.run();

        List<Long> planned = network.sent.stream()
                .filter(packet -> packet.getInput().getPlannedCount() > 0)
                .map(packet -> packet.getInput().getTick())
                .toList();
        List<Long> received = network.rows().stream()
                .filter(TraceRow::received)
                .map(TraceRow::tick)
                .toList();
        assertThat(planned)
                .hasSizeLessThan(300)
                .containsAll(received)
                .containsAll(received.stream()
                        .filter(tick -> tick % 10 == 3)
                        .map(tick -> tick + 1)
                        .toList());
        assertThat(IntStream.range(1, planned.size())).allMatch(i -> planned.get(i) - planned.get(i - 1) <= 14);
        assertThat(network.total(Role.SENSOR, Metric.LATE_INPUTS_CHANGED))
                .isEqualTo(received.stream().filter(tick -> tick % 10 == 3).count());
    }

    @Test
    void aSecondSetPointDoesNotHideThatThePlanMissesTheFirst() {
        // The plan reaches 100 ticks ahead, so the second is announced on tick 120.
        Network network = loop(
                "run.late_input=planned",
                "trigger.policy=periodic",
                "trigger.every=5000",
                "events=[{tick: 220, setpoint: 3}]");
        network.detour = packet ->
                packet.getInput().getTick() >= 100 && packet.getInput().getTick() < 160 ? -1 : 0;
        network.runToTick(105);
        network.interventions.submit(
                experiment("events=[{tick: 110, setpoint: 7}]").events().get(0));
        network.run();

        assertThat(network.total(Role.SENSOR, Metric.LATE_INPUTS_CHANGED)).isEqualTo(50);
    }

    private static boolean late(TickReport report) {
        return report.latenessNs() > 0 || report.row().inputLate();
    }

    private static Experiment experiment(String... settings) {
        return Loops.paper(Stream.concat(Stream.of("run.period=1ms", "run.ticks=1000"), Stream.of(settings))
                .toArray(String[]::new));
    }

    private static Network loop(String... settings) {
        return new Network(experiment(settings), Network.Faults.NONE, 1);
    }
}
