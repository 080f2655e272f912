package dev.holdoff.node.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.holdoff.node.Context;
import dev.holdoff.node.Ending;
import dev.holdoff.node.Machine;
import dev.holdoff.node.ThreadPlacement;
import dev.holdoff.proto.Codec;
import dev.holdoff.proto.Decoded;
import dev.holdoff.proto.Key;
import dev.holdoff.proto.PlantCodec;
import dev.holdoff.proto.Shape;
import dev.holdoff.proto.wire.Hello;
import dev.holdoff.proto.wire.Packet;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.proto.wire.Welcome;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** A real endpoint whose machine echoes the features of each greeting, and a plain socket in the sensor's place. */
class UdpEndpointTest implements Machine {
    private static final Shape SHAPE = new Shape(1, 1, 1, 1);
    private static final Key KEY = new Key(new byte[16]);
    private static final Logger CHANNEL_LOG = Logger.getLogger("io.netty.channel.AbstractChannel");

    private final List<String> log = new CopyOnWriteArrayList<>();
    private final Codec sensor = new Codec(Role.SENSOR, SHAPE, KEY);
    private final Context context = new Context(Role.CONTROLLER, 1, List.of(), Set.of(), log::add, ThreadPlacement.ANY);
    private final UdpEndpoint endpoint =
            new UdpEndpoint(context, new Codec(Role.CONTROLLER, SHAPE, KEY), () -> new Polling(0, 0, false));
    private DatagramSocket socket;

    @BeforeEach
    void start() throws IOException {
        socket = new DatagramSocket(Addresses.loopback(0));
        socket.setSoTimeout(60_000);
        var unused = endpoint.run(this);
    }

    @AfterEach
    void end() {
        CHANNEL_LOG.setLevel(null);
        endpoint.close();
        socket.close();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void onAllAddressesItAnswersFromTheOneThatWasCalled() throws IOException {
        int port = endpoint.listen(new InetSocketAddress("0.0.0.0", 0)).getPort();
        for (String host : List.of("127.0.0.2", "127.0.0.1", "127.0.1.1", "127.0.0.2")) {
            InetSocketAddress called = new InetSocketAddress(host, port);
            send(hello("", true), called);
            assertThat(receive().getSocketAddress()).isEqualTo(called);
        }
    }

    @Test
    void theLongestPacketCrossesInShortDatagramsBothWaysWhateverTheirOrder() throws IOException {
        InetSocketAddress address = endpoint.listen(Addresses.loopback(0));
        Parts parts = new Parts();
        send(hello("", true), address);
        parts.heard(decode(receive()));

        String text = "0123456789".repeat(810);
        Packet whole = hello(text, true);
        List<Packet> pieces = new ArrayList<>(parts.split(whole, sensor.encode(whole)));
        pieces.add(pieces.get(0));
        Collections.shuffle(pieces, new Random(1));
        for (Packet piece : pieces) {
            send(piece, address);
        }
        byte[] joined = {};
        while (joined.length == 0) {
            DatagramPacket datagram = receive();
            assertThat(datagram.getLength()).isLessThanOrEqualTo(1280 - 40 - 8);
            joined = parts.join(decode(datagram));
        }
        assertThat(decode(new DatagramPacket(joined, joined.length))
                        .getWelcome()
                        .getFeaturesList())
                .containsExactly(text);
        assertThat(log).isEmpty();
    }

    @Test
    void aProgramThatTakesNoPartsGetsTheWholeDatagramAndTheUserAWarning() throws IOException {
        String text = "x".repeat(2000);
        send(hello(text, false), endpoint.listen(Addresses.loopback(0)));
        assertThat(decode(receive()).getWelcome().getFeaturesList()).containsExactly(text);
        assertThat(log).singleElement().asString().contains("takes no parts", "IP fragments");
    }

    @Test
    void aSocketThatCannotBeOpenedNamesTheFlagOfItsOwnAddress() {
        assertThatThrownBy(() -> endpoint.listen((InetSocketAddress) socket.getLocalSocketAddress()))
                .hasMessageContaining("choose another with --listen");
        // A closed endpoint can open none, and Netty would warn of each attempt.
        CHANNEL_LOG.setLevel(Level.SEVERE);
        endpoint.close();
        InetSocketAddress peer = Addresses.loopback(socket.getLocalPort());
        assertThatThrownBy(() -> endpoint.reach(Role.PROXY, peer))
                .hasMessageStartingWith("cannot open a socket to 127.0.0.1:" + peer.getPort())
                .hasMessageEndingWith("check --proxy");
        assertThatThrownBy(() -> endpoint.reachPlant(peer, new PlantCodec(null)))
                .hasMessageEndingWith("check --plant");
    }

    private static Packet hello(String feature, boolean takesParts) {
        return Codec.packet(7, Role.SENSOR, Role.CONTROLLER)
                .setHello(Hello.newBuilder().setSequence(1).addFeatures(feature).setTakesParts(takesParts))
                .build();
    }

    private void send(Packet packet, InetSocketAddress to) throws IOException {
        byte[] bytes = sensor.encode(packet);
        socket.send(new DatagramPacket(bytes, bytes.length, to));
    }

    private DatagramPacket receive() throws IOException {
        DatagramPacket datagram = new DatagramPacket(new byte[1 << 16], 1 << 16);
        socket.receive(datagram);
        return datagram;
    }

    private Packet decode(DatagramPacket datagram) {
        return ((Decoded.Accepted) sensor.decode(datagram.getData(), datagram.getLength())).packet();
    }

    @Override
    public void receive(Packet packet, InetSocketAddress from, long nowNs) {
        Welcome.Builder welcome = Welcome.newBuilder().setIncarnation(1).setTakesParts(true);
        context.send(
                Codec.packet(7, Role.CONTROLLER, Role.SENSOR)
                        .setWelcome(welcome.addAllFeatures(packet.getHello().getFeaturesList())),
                from);
    }

    @Override
    public void wake(long nowNs) {}

    @Override
    public long wakeAtNs() {
        return NEVER;
    }

    @Override
    public void stop(Ending cause, long nowNs) {}

    @Override
    public Ending ending() {
        return null;
    }
}
