package dev.holdoff.node;

import dev.holdoff.proto.wire.Packet;
import dev.holdoff.proto.wire.PlantRequest;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** The packets that a machine wants sent. It is emptied after each call into the machine. */
public final class Outbox {
    /** A packet and where it goes. */
    public record Outgoing(Packet packet, InetSocketAddress to) {}

    private final Queue<Outgoing> queue = new ArrayDeque<>();
    private final Queue<PlantRequest> toPlant = new ArrayDeque<>();

    public void send(Packet.Builder packet, InetSocketAddress to) {
        queue.add(new Outgoing(packet.build(), to));
    }

    public @Nullable Outgoing poll() {
        return queue.poll();
    }

    public void send(PlantRequest request) {
        toPlant.add(request);
    }

    public @Nullable PlantRequest pollForPlant() {
        return toPlant.poll();
    }
}
