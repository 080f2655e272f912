package dev.holdoff.live.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.node.Ending;
import dev.holdoff.node.Metric;
import dev.holdoff.proto.wire.Packet;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.proxy.ChannelRow;
import java.util.List;
import java.util.Set;
import java.util.function.ObjLongConsumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class SeededFaultsTest {
    private static final String EVENTS =
            "events=[{tick: 5, ack_loss: 15}, {tick: 25, outage: 6}, {tick: 26, kick: 9}, {tick: 40, drop: 50%}]";

    @Test
    void noFaultChangesALockstepTrace() {
        Experiment base = Loops.paper("run.clock=lockstep", EVENTS);
        forSeeds(base, 1000, (experiment, seed) -> {
            Network network = new Network(experiment, Network.Faults.random(seed), seed);
            assertThat(network.run()).isEqualTo(Ending.COMPLETED);
            assertThat(Loops.text(experiment, network.rows())).isEqualTo(Loops.simulated(experiment));
            for (ChannelRow row : network.channel.rows) {
                TraceRow traced = network.trace.rows.get((int) row.tick()).row();
                assertThat(row.sent() == traced.sent() && (row.sent() && !row.dropped()) == traced.received())
                        .isTrue();
            }
        });
    }

    @Test
    void withNothingLateRealTimeGivesTheLockstepTrace() {
        forSeeds(Loops.paper(EVENTS), 200, (experiment, seed) -> {
            Network network = new Network(experiment, new Network.Faults(0, 0.3, 0, 0), seed);
            network.run();
            assertThat(Loops.text(experiment, network.rows())).isEqualTo(Loops.simulated(experiment));
        });
    }

    @Test
    void inRealTimeTheEstimatesAgreeThroughFaultsAndRestarts() {
        forSeeds(Loops.paper(), 2000, (experiment, seed) -> {
            Network network = new Network(experiment, Network.Faults.random(seed), seed);
            boolean restarts = seed % 2 == 1;
            if (restarts) {
                network.runToTick(1 + (int) (seed % 19));
                network.start(seed % 4 == 1 ? Role.CONTROLLER : Role.PROXY);
            }
            assertThat(network.run()).isEqualTo(Ending.COMPLETED);
            List<TraceRow> rows = network.rows();
            assertThat(rows).hasSize(61);
            assertEstimatesAgree(rows);
            assertSamplesApplyOnce(network, rows);
            if (!restarts) {
                assertSamplesAreAccountedFor(network, rows);
            }
        });
    }

    /** The input is L x̂⁺ at the controller, and the next row's estimate is ā x̂⁺ at the sensor. */
    private static void assertEstimatesAgree(List<TraceRow> rows) {
        for (int k = 0; k + 1 < rows.size(); k++) {
            double controllers = rows.get(k).input()[0] / (0.931 - 1.1);
            if (!rows.get(k).inputLate()
                    && Math.abs(rows.get(k + 1).estimate()[0] - 0.931 * controllers) > 1e-12 * Math.abs(controllers)) {
                throw new AssertionError("the estimates differ after tick " + k);
            }
        }
    }

    /** A sample that applied again later would leave the input higher than one decay from its own tick allows. */
    private static void assertSamplesApplyOnce(Network network, List<TraceRow> rows) {
        network.sent.stream()
                .filter(packet -> packet.getInput().hasLastReception())
                .map(Packet::getInput)
                .forEach(input -> {
                    TraceRow sampled = rows.get((int) input.getLastReception());
                    double expected = (0.931 - 1.1)
                            * Math.pow(0.931, (double) (input.getTick() - sampled.tick()))
                            * sampled.state()[0];
                    assertThat(sampled.sent() && Math.abs(input.getInput(0) - expected) <= 1e-12 * Math.abs(expected))
                            .isTrue();
                });
    }

    private static void assertSamplesAreAccountedFor(Network network, List<TraceRow> rows) {
        Set<Long> taken = network.sent.stream()
                .filter(Packet::hasReceipt)
                .map(packet -> packet.getReceipt().getTick())
                .collect(Collectors.toSet());
        assertThat(network.total(Role.CONTROLLER, Metric.SAMPLES_DELIVERED)).isEqualTo(taken.size() - 1);
        List<ChannelRow> channel = network.channel.rows;
        for (int k = 0; k < channel.size(); k++) {
            ChannelRow row = channel.get(k);
            boolean forwarded = row.sent() && !row.dropped();
            assertThat(row.tick() == k
                            && (rows.get(k).sent() || !row.sent())
                            && (forwarded || !taken.contains(row.tick()))
                            && (taken.contains(row.tick()) || !rows.get(k).received()))
                    .isTrue();
        }
    }

    private static void forSeeds(Experiment base, int seeds, ObjLongConsumer<Experiment> check) {
        for (long seed = 0; seed < seeds; seed++) {
            try {
                check.accept(base.with(base.policy(), seed), seed);
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError("seed " + seed + ": " + e.getMessage(), e);
            }
        }
    }
}
