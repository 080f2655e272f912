package dev.holdoff.cli;

import dev.holdoff.proto.wire.Packet;
import dev.holdoff.proto.wire.Sample;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/** A forwarder between a sensor and its proxy, which surrounds the first samples with spoilt and replayed copies. */
final class Meddler implements AutoCloseable {
    private static final int SAMPLES = 200;

    private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
    private final InetSocketAddress proxy;
    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Packet> samples = new ArrayList<>();

    Meddler(int proxyPort) throws IOException {
        proxy = new InetSocketAddress(InetAddress.getLoopbackAddress(), proxyPort);
        new Thread(this::forward).start();
    }

    int port() {
        return socket.getLocalPort();
    }

    private void forward() {
        SocketAddress sensor = null;
        try {
            while (!socket.isClosed()) {
                DatagramPacket datagram = new DatagramPacket(new byte[9000], 9000);
                socket.receive(datagram);
                byte[] bytes = Arrays.copyOf(datagram.getData(), datagram.getLength());
                if (datagram.getSocketAddress().equals(proxy)) {
                    send(bytes, sensor);
                } else {
                    sensor = datagram.getSocketAddress();
                    meddle(Packet.parseFrom(bytes));
                    send(bytes, proxy);
                }
            }
        } catch (IOException closed) {
            socket.close();
        }
    }

    private void meddle(Packet packet) throws IOException {
        if (!packet.hasSample() || samples.size() == SAMPLES) {
            return;
        }
        samples.add(packet);
        byte[] whole = packet.toByteArray();
        byte[] noise = new byte[random.nextInt(200)];
        random.nextBytes(noise);
        for (byte[] bytes : List.of(
                noise,
                new byte[0],
                Arrays.copyOf(whole, random.nextInt(whole.length)),
                Arrays.copyOf(whole, 20_000),
                changed(packet, sample -> sample.setState(0, Double.NaN)),
                changed(packet, sample -> sample.setTick(Long.MAX_VALUE)),
                changed(packet, sample -> sample.setTick(99_000_000)),
                packet.toBuilder().setRunId(2).build().toByteArray(),
                samples.get(random.nextInt(samples.size())).toByteArray(),
                whole)) {
            send(bytes, proxy);
        }
    }

    private static byte[] changed(Packet packet, UnaryOperator<Sample.Builder> change) {
        return packet.toBuilder()
                .setSample(change.apply(packet.getSample().toBuilder()))
                .build()
                .toByteArray();
    }

    private void send(byte[] bytes, SocketAddress to) throws IOException {
        socket.send(new DatagramPacket(bytes, bytes.length, to));
    }

    @Override
    public void close() {
        socket.close();
    }
}
