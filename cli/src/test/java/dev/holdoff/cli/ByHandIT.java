package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ByHandIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "sensor proxy controller, lockstep",
        "controller sensor proxy, realtime",
        "proxy controller sensor, lockstep"
    })
    void theProcessesStartInAnyOrderAndAllExit(String order, String clock) throws Exception {
        // The period leaves room for a noisy machine.
        String words = "--out shared --set run.period=100ms --set plant.initial_state=8 --set run.clock=" + clock;
        try (ByHand loop = new ByHand(folder, words + " --set run.ticks=" + (clock.equals("lockstep") ? 500 : 30))) {
            Map<String, Launch> started = new HashMap<>();
            for (String role : order.split(" ", -1)) {
                started.put(role, loop.start(role, ""));
                ByHand.url(started.get(role));
            }
            for (Launch process : started.values()) {
                assertThat(process.exits(0).json().get("status").asText()).isEqualTo("completed");
            }
            JsonNode summary = started.get("sensor").json();
            assertThat(summary.has("lateness_us")).isEqualTo(clock.equals("realtime"));
            int rows = summary.get("ticks").asInt() + 1;
            int late = summary.get("late_inputs").asInt()
                    + summary.get("late_acks").asInt()
                    + summary.get("late_samples").asInt();
            // A busy machine may delay a few ticks in real time. The method then still holds up to the first of them.
            boolean delayed = clock.equals("realtime") && late > 0;
            assertThat(summary.get("late_inputs").asInt()).isLessThan(delayed ? rows / 2 : 1);
            assertThat(Csv.lines(folder.resolve("shared/trace.csv"))).isEqualTo(rows + 1);
            assertThat(Csv.lines(folder.resolve("shared/channel.csv"))).isEqualTo(rows + 1);
            int onTime = delayed ? firstLateTick(rows) : rows;
            PaperMethod.check(firstRows("trace.csv", onTime), firstRows("channel.csv", onTime));
        }
    }

    /** Returns the first tick without its input, or whose sample was neither acknowledged nor dropped by the channel. */
    private int firstLateTick(int rows) throws IOException {
        Csv trace = firstRows("trace.csv", rows);
        Csv channel = firstRows("channel.csv", rows);
        return IntStream.range(1, rows)
                .filter(k -> trace.flag(k, "input_late")
                        || (trace.flag(k, "sent")
                                && Double.isNaN(trace.get(k, "channel_state"))
                                && !channel.flag(k, "dropped")))
                .findFirst()
                .orElse(rows);
    }

    private Csv firstRows(String name, int rows) throws IOException {
        String text = String.join(
                "\n", Files.readAllLines(folder.resolve("shared").resolve(name)).subList(0, rows + 1));
        return new Csv(Files.writeString(folder.resolve(name), text + "\n"));
    }

    @Test
    void aPeerWithAnotherScenarioIsRefusedByKey() throws Exception {
        try (ByHand loop = new ByHand(folder, "--set run.clock=lockstep")) {
            Launch controller = loop.start("controller", "--set objective.bound=19");
            Launch sensor = loop.start("sensor", "");

            assertThat(sensor.exits(2).err())
                    .contains("controller at 127.0.0.1:" + loop.controllerPort, "differs in objective.bound");
            controller.awaitErr("differs in objective.bound");
        }
    }

    @Test
    void theMetricsShowThatSilentTicksNeverReachTheProxyAndThatStrangersAreIgnored() throws Exception {
        try (ByHand loop = new ByHand(folder, "--out shared --set run.clock=lockstep --set run.ticks=100000000")) {
            Call sensor = loop.play("sensor", "");
            sensor.awaitErr("waiting for the proxy at");
            List<Call> peers = List.of(loop.play("proxy", ""), loop.play("controller", ""));
            String proxy = ByHand.url(peers.get(0));
            String controller = ByHand.url(peers.get(1));
            Launch.until(() -> Web.metric(proxy, "holdoff_ticks_total", "") > 5000);
            try (DatagramSocket stranger = new DatagramSocket()) {
                stranger.send(
                        new DatagramPacket(new byte[] {1, 2, 3}, 3, InetAddress.getLoopbackAddress(), loop.proxyPort));
            }
            Launch.until(() -> Web.metric(proxy, "holdoff_datagrams_rejected_total", "malformed") == 1);

            // A sample and its receipt for each of the 17% of ticks that send, and a few greetings.
            double datagrams = Web.metric(proxy, "holdoff_datagrams_received_total", "");
            assertThat(datagrams).isLessThan(2.1 * Web.metric(proxy, "holdoff_samples_sent_total", ""));
            assertThat(datagrams).isLessThan(0.4 * Web.metric(proxy, "holdoff_ticks_total", ""));
            assertThat(Web.metric(proxy, "holdoff_channel_state", "")).isBetween(1.0, 4.0);
            assertThat(Web.metric(controller, "holdoff_samples_delivered_total", ""))
                    .isPositive();
            assertThat(Web.metric(ByHand.url(sensor), "holdoff_wire_round_trip_seconds_count", ""))
                    .isGreaterThan(1000);
            assertThat(Web.get(controller + "health")).contains("\"up\"");

            Web.post(ByHand.url(sensor) + "api/events", "{\"stop\": true}");
            for (Call role : List.of(sensor, peers.get(0), peers.get(1))) {
                role.exits(0);
            }
        }
    }
}
