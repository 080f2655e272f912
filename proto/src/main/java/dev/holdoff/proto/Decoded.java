package dev.holdoff.proto;

import dev.holdoff.proto.wire.Packet;

/** The result of decoding a datagram. */
public sealed interface Decoded {
    /**
     * A packet whose every field has been checked.
     *
     * @param packet the packet
     */
    record Accepted(Packet packet) implements Decoded {}

    /**
     * A well-formed packet that failed authentication. Nothing in it can be trusted.
     *
     * @param packet the packet, whose body has not been checked
     */
    record Unauthentic(Packet packet) implements Decoded {}

    /**
     * A datagram that is malformed or fails any other check.
     *
     * @param reason the check that it failed
     */
    record Rejected(Rejection reason) implements Decoded {}
}
