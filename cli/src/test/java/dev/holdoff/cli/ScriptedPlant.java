package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.proto.wire.PlantReply;
import dev.holdoff.proto.wire.PlantRequest;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;

/** The plant x ← 1.1 x + u + w in this JVM, with its own noise, whose replies a test can spoil or withhold. */
final class ScriptedPlant implements AutoCloseable {
    /** The true state on each tick so far. */
    final List<Double> states = new CopyOnWriteArrayList<>();

    private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
    private final Random noise = new Random(1);
    private final UnaryOperator<PlantReply.Builder> spoil;
    private final Thread thread = new Thread(this::serve);

    /** Starts a plant that sends what {@code spoil} makes of each reply, or nothing for null. */
    ScriptedPlant(UnaryOperator<PlantReply.Builder> spoil) throws IOException {
        this.spoil = spoil;
        thread.start();
    }

    String address() {
        return "127.0.0.1:" + socket.getLocalPort();
    }

    private void serve() {
        try {
            while (true) {
                DatagramPacket packet = new DatagramPacket(new byte[8192], 8192);
                socket.receive(packet);
                PlantRequest request = PlantRequest.parseFrom(Arrays.copyOf(packet.getData(), packet.getLength()));
                move(request);
                PlantReply.Builder reply = spoil.apply(PlantReply.newBuilder()
                        .setVersion(1)
                        .setRunId(request.getRunId())
                        .setTick(request.getTick())
                        .addState(states.get((int) request.getTick())));
                if (reply != null) {
                    packet.setData(reply.build().toByteArray());
                    socket.send(packet);
                }
            }
        } catch (IOException e) {
            assertThat(socket.isClosed()).as(e.toString()).isTrue();
        }
    }

    private void move(PlantRequest request) {
        if (states.isEmpty()) {
            states.add(request.getInitialState(0));
        }
        for (int left = (int) request.getTick() - states.size(); left >= 0; left--) {
            double input =
                    left == 0 ? request.getInput(0) : request.getEarlierInputs(request.getEarlierInputsCount() - left);
            double kick = left == 0 && request.getKickCount() > 0 ? request.getKick(0) : 0;
            states.add(1.1 * states.get(states.size() - 1) + input + noise.nextGaussian() + kick);
        }
    }

    @Override
    public void close() {
        socket.close();
        Launch.until(() -> !thread.isAlive());
    }
}
