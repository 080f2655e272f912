package dev.holdoff.node;

import dev.holdoff.proto.Codec;
import dev.holdoff.proto.wire.Bundle;
import dev.holdoff.proto.wire.Packet;
import dev.holdoff.proto.wire.PlantRequest;
import dev.holdoff.proto.wire.Role;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The packets that a process wants sent. It is emptied after each call into the machine. Those of the loops on a medium are gathered
 * into as few datagrams as keep within the MTU.
 */
public final class Outbox {
    /** A packet and where it goes. */
    public record Outgoing(Packet packet, InetSocketAddress to) {}

    /** What a datagram leaves beside its header and its authentication code. */
    private static final int ROOM = Codec.UNFRAGMENTED_BYTES - 64;
    /** A packet's tag and length, and its loop's number. */
    private static final int ENTRY_BYTES = 5;

    private static final class Draft {
        final Packet.Builder header;
        final InetSocketAddress to;
        final Bundle.Builder bundle = Bundle.newBuilder();
        int bytes;

        Draft(Packet first, InetSocketAddress to) {
            header = Codec.packet(first.getRunId(), first.getSender(), first.getReceiver());
            this.to = to;
        }

        boolean takes(Packet packet, InetSocketAddress address) {
            return header.getReceiver() == packet.getReceiver()
                    && header.getRunId() == packet.getRunId()
                    && to.equals(address);
        }
    }

    private final Queue<Outgoing> queue = new ArrayDeque<>();
    private final Queue<PlantRequest> toPlant = new ArrayDeque<>();
    private final List<Draft> drafts = new ArrayList<>();

    public void add(PlantRequest request) {
        toPlant.add(request);
    }

    void add(Packet packet, InetSocketAddress to) {
        queue.add(new Outgoing(packet, to));
    }

    /** Adds a packet of a loop, counted from 0. One that is too long by itself has a bundle of its own, which travels in parts. */
    void add(int loop, Packet packet, InetSocketAddress to) {
        if (loop == 0 && (packet.hasHello() || packet.hasWelcome() || packet.hasEnd())) {
            // A program that knows no bundles can read these, and so refuse the run with a cause.
            add(packet, to);
            return;
        }
        int bytes = packet.getSerializedSize() + ENTRY_BYTES;
        Draft draft = draftFor(packet, to, bytes);
        draft.bundle.addLoops(loop + 1).addPackets(packet);
        draft.bytes += bytes;
    }

    private Draft draftFor(Packet packet, InetSocketAddress to, int bytes) {
        for (int i = 0; i < drafts.size(); i++) {
            if (drafts.get(i).takes(packet, to)) {
                if (drafts.get(i).bytes + bytes <= ROOM) {
                    return drafts.get(i);
                }
                close(drafts.remove(i));
                break;
            }
        }
        Draft fresh = new Draft(packet, to);
        drafts.add(fresh);
        return fresh;
    }

    /** Returns the next datagram's packet, or null. Of the bundles that are not full, those for the proxy go first, since their samples have the longer way. */
    public @Nullable Outgoing poll() {
        for (int i = drafts.size() - 1; i >= 0; i--) {
            if (drafts.get(i).header.getReceiver() == Role.PROXY) {
                close(drafts.remove(i));
            }
        }
        for (int i = 0; i < drafts.size(); i++) {
            close(drafts.get(i));
        }
        drafts.clear();
        return queue.poll();
    }

    public @Nullable PlantRequest pollForPlant() {
        return toPlant.poll();
    }

    private void close(Draft draft) {
        add(draft.header.setBundle(draft.bundle).build(), draft.to);
    }
}
