package dev.holdoff.cli;

import static dev.holdoff.cli.Released.assertSameFields;
import static dev.holdoff.cli.Released.assertSameFile;
import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.proto.wire.End;
import dev.holdoff.proto.wire.Packet;
import dev.holdoff.proto.wire.Setting;
import dev.holdoff.proto.wire.Status;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real processes still offer what those of release 0.1.0 did: flags, files, the handshake, metrics and routes. */
class ReleasedInterfacesIT {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final Map<String, String> HANDSHAKES = Map.of(
            "scalar",
            "examples/paper.yaml",
            "periodic",
            "examples/battery.yaml --set trigger.policy=periodic --set trigger.every=3 --set run.clock=lockstep",
            "pendulum",
            "examples/pendulum.yaml --set trigger.policy=threshold --set trigger.threshold=2");

    @TempDir
    Path folder;

    @Test
    void everyCommandKeepsItsFlags() throws Exception {
        for (String line : Released.text("flags.txt").lines().toList()) {
            List<String> words = List.of(line.split(" ", -1));
            String help = Released.holdoff(words.get(0) + " --help");

            for (String flag : words.subList(1, words.size())) {
                assertThat(help).as(words.get(0)).containsPattern("(?m)^ {2,6}(-\\w, )?" + flag + "[=,\\s]");
            }
        }
    }

    @Test
    void aLockstepRunWritesTheSameFiles() throws Exception {
        try (Launch run = start("run examples/disturbed.yaml --set run.clock=lockstep --json --out out")) {
            assertSameFields(run.exits(0).json(), "run/summary.json");
            for (String field :
                    List.of("status", "ticks", "sent", "received", "steady_mean_square", "unacknowledged")) {
                assertThat(run.json().get(field))
                        .as(field)
                        .isEqualTo(Released.json("run/summary.json").get(field));
            }
        }
        for (String file : List.of("trace.csv", "channel.csv", "events.csv", "scenario.yaml")) {
            assertSameFile(folder.resolve("out").resolve(file), "run/" + file);
        }
        assertSameFields(Released.parse(Files.readString(folder.resolve("out/summary.json"))), "run/summary.json");
    }

    @Test
    void aRunInRealTimeServesTheSameRoutesAndSummary() throws Exception {
        try (Launch run = start("run examples/disturbed.yaml --set run.period=200ms --json --out out")) {
            String base = run.awaitErr("http://[\\d.:]+/");
            Launch.until(
                    () -> Web.json(base + "api/live?since=0").at("/points/tick").size() > 2);

            assertSameFields(Web.json(base + "health"), "http/health.json");
            assertSameFields(Web.json(base + "api/run"), "http/run.json");
            assertSameFields(Web.json(base + "api/live?since=0"), "http/live.json");
            assertThat(Web.post(base + "api/events", "{\"stop\": true}").body())
                    .contains("\"tick\":", "\"event\":\"stop\"");
            assertSameFields(run.exits(0).json(), "by-hand/sensor.json");
        }
    }

    @ParameterizedTest
    @CsvSource({"scalar", "periodic", "pendulum"})
    void theSensorGreetsWithTheSameDigests(String name) throws Exception {
        try (DatagramSocket proxy = socket();
                DatagramSocket controller = socket();
                Launch sensor = start("sensor " + HANDSHAKES.get(name) + " --proxy " + address(proxy) + " --controller "
                        + address(controller))) {
            assertSameMetrics(sensor, "sensor");
            for (var peer : Map.of("proxy", proxy, "controller", controller).entrySet()) {
                Packet stored = stored(name + "-hello-" + peer.getKey());
                Packet hello = receive(peer.getValue());

                assertSameHeader(hello, stored);
                assertSameDigests(
                        hello.getHello().getSettingsList(), stored.getHello().getSettingsList());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"scalar, proxy", "periodic, proxy", "pendulum, controller"})
    void aPeerAnswersWithTheSameDigestsAndJoinsAReleasedSensor(String name, String role) throws Exception {
        try (DatagramSocket sensor = socket();
                DatagramSocket controller = socket()) {
            int port = Launch.freeUdpPort();
            String places = " --listen 127.0.0.1:" + port
                    + (role.equals("proxy") ? " --controller " + address(controller) : "");
            try (Launch peer = start(role + " " + HANDSHAKES.get(name) + places + " --json")) {
                assertSameMetrics(peer, role);
                Packet hello = stored(name + "-hello-" + role);
                Packet stored = stored(name + "-welcome-" + role);

                Packet welcome = ask(sensor, port, hello);
                assertSameHeader(welcome, stored);
                assertSameDigests(
                        welcome.getWelcome().getSettingsList(),
                        stored.getWelcome().getSettingsList());

                Packet.Builder next = hello.toBuilder();
                next.getHelloBuilder()
                        .setSequence(hello.getHello().getSequence() + 1)
                        .setPeerIncarnation(welcome.getWelcome().getIncarnation());
                assertThat(ask(sensor, port, next.build()).getWelcome().getJoined())
                        .isTrue();

                next.setEnd(End.newBuilder().setLastTick(0).setStatus(Status.COMPLETED));
                assertThat(ask(sensor, port, next.build()).hasGoodbye()).isTrue();
                assertSameFields(peer.exits(0).json(), "by-hand/" + role + ".json");
            }
        }
    }

    @Test
    void theRelayKeepsItsMetricsAndFields() throws Exception {
        try (DatagramSocket target = socket();
                Launch relay = start("relay examples/paper.yaml --json --listen 127.0.0.1:" + Launch.freeUdpPort()
                        + " --target " + address(target))) {
            assertSameMetrics(relay, "relay");
            relay.handle().destroy();
            relay.exitCode();
            assertSameFields(relay.json(), "by-hand/relay.json");
        }
    }

    private Launch start(String line) throws IOException {
        List<String> command = new ArrayList<>(
                List.of("sh", Launch.ROOT.resolve("cli/target/home/bin/holdoff").toString()));
        command.addAll(Released.words(line));
        return new Launch(folder, Map.of(), command);
    }

    /** Compares each series' name and labels, and each metric's type. */
    private static void assertSameMetrics(Launch process, String role) throws Exception {
        Stream<String> served = Web.get(process.awaitErr("http://\\S+/metrics"))
                .lines()
                .map(line -> line.startsWith("#") ? line : line.replaceFirst(" \\S+$", ""));
        assertThat(served)
                .containsAll(Released.text("http/" + role + ".metrics").lines().toList());
    }

    private static void assertSameHeader(Packet actual, Packet stored) {
        assertThat(actual)
                .extracting(Packet::getVersion, Packet::getSender, Packet::getReceiver, Packet::getBodyCase)
                .containsExactly(stored.getVersion(), stored.getSender(), stored.getReceiver(), stored.getBodyCase());
    }

    /** New keys are allowed, since a peer compares only those that both sides list. */
    private static void assertSameDigests(List<Setting> actual, List<Setting> stored) {
        assertThat(stored).isNotEmpty();
        assertThat(digests(actual)).containsAllEntriesOf(digests(stored));
    }

    private static Map<String, Long> digests(List<Setting> settings) {
        return settings.stream().collect(Collectors.toMap(Setting::getKey, Setting::getDigest));
    }

    private static Packet stored(String name) throws IOException {
        return Packet.parseFrom(
                HexFormat.of().parseHex(Released.text("wire/" + name + ".hex").strip()));
    }

    private static DatagramSocket socket() throws IOException {
        DatagramSocket socket = new DatagramSocket(0, LOOPBACK);
        socket.setSoTimeout((int) Launch.LIMIT.toMillis());
        return socket;
    }

    private static String address(DatagramSocket socket) {
        return "127.0.0.1:" + socket.getLocalPort();
    }

    private static Packet ask(DatagramSocket socket, int port, Packet request) throws IOException {
        byte[] bytes = request.toByteArray();
        socket.send(new DatagramPacket(bytes, bytes.length, LOOPBACK, port));
        return receive(socket);
    }

    private static Packet receive(DatagramSocket socket) throws IOException {
        DatagramPacket datagram = new DatagramPacket(new byte[8192], 8192);
        socket.receive(datagram);
        return Packet.parseFrom(Arrays.copyOf(datagram.getData(), datagram.getLength()));
    }
}
