package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults of real processes. */
class FaultsIT {
    @TempDir
    Path folder;

    @Test
    void aRealTimeRunOutlivesAPauseAndARestartOfEachPeer() throws Exception {
        // The plant is slow enough to stay finite while a JVM starts.
        try (ByHand loop = new ByHand(
                folder,
                "--set run.period=20ms --set run.ticks=100000 --set run.peer_timeout=2min --set plant.a=1.001")) {
            Launch sensor = loop.start("sensor", "--out out");
            Launch proxy = loop.start("proxy", "--out first");
            Launch controller = loop.start("controller", "");
            Path trace = folder.resolve("out/trace.csv");
            Csv.awaitRows(trace, 5);

            Launch.signal("STOP", controller.handle());
            Csv.awaitRows(trace, Csv.lines(trace) + 15);
            Launch.signal("CONT", controller.handle());
            controller.close();
            loop.start("controller", "");
            sensor.awaitErr("controller at \\S+ restarted, and rejoined");
            proxy.close();
            Launch second = loop.start("proxy", "--out second");
            sensor.awaitErr("proxy at \\S+ restarted, and rejoined");
            Launch.signal("STOP", sensor.handle());
            Thread.sleep(200);
            Launch.signal("CONT", sensor.handle());
            Csv.awaitRows(trace, Csv.lines(trace) + 30);
            Web.post(ByHand.url(sensor) + "api/events", "{\"stop\": true}");

            JsonNode summary = sensor.exits(0).json();
            second.exits(0);
            assertThat(summary.get("restarts").toString()).isEqualTo("{\"proxy\":1,\"controller\":1}");
            assertThat(summary.get("overruns").asInt()).isPositive();
            Csv rows = new Csv(trace);
            assertThat(rows.get(rows.size() - 1, "tick")).isEqualTo(rows.size() - 1);
            assertThat(rows.column("input_late").sum())
                    .isEqualTo(summary.get("late_inputs").asDouble())
                    .isGreaterThan(10);
            assertThat(new Csv(folder.resolve("second/channel.csv")).get(0, "state"))
                    .isEqualTo(1);
        }
    }

    @Test
    void aPeerThatStaysPausedIsNamedAndLeftBehindByNobody() throws Exception {
        try (Launch run = Launch.holdoff(
                folder,
                "run",
                Launch.PAPER,
                "--json --out out --set run.clock=lockstep --set run.ticks=99999 --set run.peer_timeout=3s")) {
            Csv.awaitRows(folder.resolve("out/trace.csv"), 5);
            ProcessHandle controller = run.child("controller");
            Launch.signal("STOP", controller);
            assertThat(run.exits(1).json().get("status").asText()).isEqualTo("peer_lost");
            assertThat(run.err()).contains("controller");
            assertThat(controller.isAlive()).isFalse();
        }
    }

    @Test
    void aTakenPortIsNamedWithItsFlag() throws Exception {
        try (DatagramSocket taken = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            String address = "127.0.0.1:" + taken.getLocalPort();
            assertThat(Launch.holdoff(folder, "proxy", Launch.PAPER, "--set run.clock=lockstep --listen " + address)
                            .exits(1)
                            .err())
                    .contains(address, "--listen");
        }
    }

    @Test
    void aFullDiskFailsTheRunAndLeavesWholeRows() throws Exception {
        // A limit on file size cuts a write short just as a full disk does, and needs no privilege.
        List<String> command = new ArrayList<>(List.of("sh", "-c", "ulimit -f 100; exec \"$@\"", "sh"));
        command.addAll(Launch.command("run", Launch.PAPER, "--json --out out --set run.clock=lockstep"));
        JsonNode summary = new Launch(folder, Map.of(), command).exits(1).json();
        assertThat(summary.get("status").asText()).isEqualTo("failed");
        assertThat(summary.get("reason").asText()).contains("cannot write", "trace.csv");
        assertThat(new Csv(folder.resolve("out/trace.csv")).size() - 1)
                .isEqualTo(summary.get("ticks").asInt())
                .isPositive();
        assertThat(new Csv(folder.resolve("out/channel.csv")).size()).isPositive();
    }

    @Test
    void hostileDatagramsAreCountedChangeNothingAndDoNotFloodTheLog() throws Exception {
        try (ByHand loop = new ByHand(folder, "--out out --set run.clock=lockstep --set run.ticks=100000000");
                Meddler meddler = new Meddler(loop.proxyPort)) {
            Call controller = loop.play("controller", "");
            Call proxy = loop.play("proxy", "");
            Call sensor = loop.play("sensor", meddler.port(), loop.controllerPort, "");
            for (String reason : List.of("malformed", "invalid", "other_run", "duplicate", "late", "future")) {
                Launch.until(
                        () -> Web.metric(ByHand.url(proxy), "holdoff_datagrams_rejected_total", '"' + reason) > 50);
            }
            Web.post(ByHand.url(sensor) + "api/events", "{\"stop\": true}");
            sensor.exits(0);
            controller.exits(0);
            assertThat(proxy.exits(0).err().lines()).hasSizeLessThan(12);
        }
        PaperMethod.check(new Csv(folder.resolve("out/trace.csv")), new Csv(folder.resolve("out/channel.csv")));
    }
}
