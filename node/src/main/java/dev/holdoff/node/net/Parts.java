package dev.holdoff.node.net;

import com.google.protobuf.ByteString;
import dev.holdoff.proto.Codec;
import dev.holdoff.proto.wire.Packet;
import dev.holdoff.proto.wire.Part;
import dev.holdoff.proto.wire.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32C;

/**
 * Cuts a datagram that could pass a path's MTU into parts, and joins those that arrive. IP would cut it too, but firewalls,
 * NATs and tunnels often drop such fragments.
 */
final class Parts {
    /** What a part leaves for its packet's header and authentication code. */
    private static final int PART_BYTES = Codec.UNFRAGMENTED_BYTES - 80;

    private record Whole(long runId, Role sender, int checksum, int count) {}

    /** By run and role. A record would be a slow key for every greeting, since the quick compiler does not inline its hash code. */
    private final Map<Long, Map<Role, Boolean>> takesParts = new RecentMap<>();

    private final Map<Whole, ByteString[]> incomplete = new RecentMap<>();

    /** Learns from a greeting, or its answer, whether the sender can join parts. */
    void heard(Packet packet) {
        if (packet.hasHello() || packet.hasWelcome()) {
            takesParts
                    .computeIfAbsent(packet.getRunId(), run -> new EnumMap<>(Role.class))
                    .put(
                            packet.getSender(),
                            packet.getHello().getTakesParts()
                                    || packet.getWelcome().getTakesParts());
        }
    }

    /** Returns the parts of a packet's datagram, or none if its receiver cannot join them. */
    List<Packet> split(Packet packet, byte[] datagram) {
        List<Packet> parts = new ArrayList<>();
        if (packet.hasBundle()
                || takesParts.getOrDefault(packet.getRunId(), Map.of()).getOrDefault(packet.getReceiver(), false)) {
            CRC32C checksum = new CRC32C();
            checksum.update(datagram, 0, datagram.length);
            for (int at = 0; at < datagram.length; at += PART_BYTES) {
                parts.add(Codec.packet(packet.getRunId(), packet.getSender(), packet.getReceiver())
                        .setPart(Part.newBuilder()
                                .setChecksum((int) checksum.getValue())
                                .setIndex(parts.size())
                                .setCount((datagram.length + PART_BYTES - 1) / PART_BYTES)
                                .setData(ByteString.copyFrom(datagram, at, Math.min(PART_BYTES, datagram.length - at))))
                        .build());
            }
        }
        return parts;
    }

    /** Takes a part. Returns the datagram that it completes, or no bytes. */
    byte[] join(Packet packet) {
        Part part = packet.getPart();
        Whole whole = new Whole(packet.getRunId(), packet.getSender(), part.getChecksum(), part.getCount());
        ByteString[] pieces = incomplete.computeIfAbsent(whole, unused -> new ByteString[part.getCount()]);
        pieces[part.getIndex()] = part.getData();
        if (Arrays.stream(pieces).anyMatch(Objects::isNull)) {
            return new byte[0];
        }
        incomplete.remove(whole);
        return ByteString.copyFrom(Arrays.asList(pieces)).toByteArray();
    }
}
