package dev.holdoff.proto;

import dev.holdoff.proto.wire.Packet;

/** What a datagram turned out to be. */
public sealed interface Decoded {
    /** A packet whose every field has been checked. */
    record Accepted(Packet packet) implements Decoded {}

    /** A well-formed packet that failed authentication. Nothing in it can be trusted. */
    record Unauthentic(Packet packet) implements Decoded {}

    /** Anything else. */
    record Rejected(Rejection reason) implements Decoded {}
}
