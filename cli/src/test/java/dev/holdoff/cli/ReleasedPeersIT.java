package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The processes of a release, 0.1.0 unless another is named, in one loop with today's. */
class ReleasedPeersIT {
    private static final List<String> ROLES = List.of("controller", "proxy", "sensor");
    private static final String LOCKSTEP = "--out out --set run.clock=lockstep ";

    @TempDir
    Path folder;

    /** These three mixes have each link with the released process at either end. */
    @ParameterizedTest
    @ValueSource(strings = {"sensor", "proxy", "controller"})
    void aReleasedScenarioGivesTheSameTrace(String released) throws Exception {
        String events = "--set events=[{\"tick\":50,\"ack_loss\":40},{\"tick\":200,\"outage\":9}]";
        try (ByHand loop = new ByHand(folder, LOCKSTEP + "--set run.ticks=500 " + events)) {
            mix(loop, "0.1.0", released);
        }
        Simulated.assertSameTrace(folder.resolve("out"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sensor", "proxy", "controller"})
    void theFeaturesOfRelease020GiveTheSameTrace(String released) throws Exception {
        String features = "--set run.ticks=500 --set plant.measurement_variance=0.5 --set channel.delay=10ms"
                + " --set channel.jitter=10ms --set plant.input_min=-40 --set controller.setpoint=20"
                + " --set events=[{\"tick\":150,\"ack_loss\":40},{\"tick\":200,\"setpoint\":-5},{\"tick\":300,\"delay\":\"5ms\"}]";
        try (ByHand loop = new ByHand(folder, LOCKSTEP + features)) {
            mix(loop, "0.2.0", released);
        }
        Simulated.assertSameTrace(folder.resolve("out"));
    }

    private static void mix(ByHand loop, String release, String role) throws Exception {
        Launch released = loop.startReleased(release, role);
        ByHand.url(released);
        loop.complete(ROLES.stream().filter(other -> !other.equals(role)).toList());
        released.exits(0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "proxy | --set channel.delay=5ms --set run.real_latency=5ms | (delay, real-latency)",
                "proxy | --set events=[{\"tick\":5,\"delay\":\"5ms\"}] | (added-delay)",
                "controller | --set run.late_input=planned --set controller.compensation=none | (no-compensation, planned-inputs)"
            })
    void aReleasedPeerIsRefusedByTheFeaturesThatItLacks(String role, String settings, String features)
            throws Exception {
        try (ByHand loop = new ByHand(folder, "")) {
            ByHand.url(loop.startReleased(role));

            assertThat(loop.play("sensor", settings).exits(2).err())
                    .contains("refused the " + role, "lacks a feature", features);
        }
    }

    /** The released sensor takes the refusal for a peer's failure, and so exits with 1. */
    @ParameterizedTest
    @CsvSource({"proxy, channel.delay=5ms, delay", "controller, plant.measurement_variance=0.1, filter"})
    void aReleasedSensorIsToldWhichFeatureItLacks(String role, String setting, String feature) throws Exception {
        try (ByHand loop = new ByHand(folder, LOCKSTEP)) {
            Launch peer = loop.start(role, "--set " + setting);

            assertThat(loop.startReleased("sensor").exits(1).err())
                    .contains("the " + role, "refuses this sensor", "(" + feature + ")");
            peer.awaitErr("refused the sensor.*\\(" + feature + "\\)");
        }
    }

    @Test
    void aFilterAsksNothingOfThePeers() throws Exception {
        try (ByHand loop = new ByHand(folder, LOCKSTEP + "--set run.ticks=500")) {
            Launch controller = loop.startReleased("controller");
            ByHand.url(controller);
            Call proxy = loop.play("proxy", "");
            loop.play("sensor", "--set plant.measurement_variance=0.1").exits(0);
            controller.exits(0);
            proxy.exits(0);
        }
        assertThat(folder.resolve("out/trace.csv")).content().contains("filtered");
        Simulated.assertSameTrace(folder.resolve("out"));
    }

    @Test
    void anImprovisedDelayIsRefusedWhileAPeerLacksItAndTheRunGoesOn() throws Exception {
        try (ByHand loop = new ByHand(folder, LOCKSTEP + "--set run.ticks=10000000")) {
            loop.startReleased("controller");
            Call proxy = loop.play("proxy", "");
            Call sensor = loop.play("sensor", "");
            String events = ByHand.url(sensor) + "api/events";
            Csv.awaitRows(folder.resolve("out/trace.csv"), 20);

            HttpResponse<String> answer = Web.post(events, "{\"delay\": \"10ms\"}");
            assertThat(answer.statusCode()).isEqualTo(409);
            assertThat(answer.body()).contains("added-delay");
            assertThat(Web.post(events, "{\"stop\": true}").body()).contains("\"event\":\"stop\"");
            sensor.exits(0);
            proxy.exits(0);
        }
        assertThat(folder.resolve("out/events.csv")).content().doesNotContain("delay");
    }
}
