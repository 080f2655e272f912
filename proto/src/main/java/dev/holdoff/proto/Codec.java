package dev.holdoff.proto;

import com.google.protobuf.InvalidProtocolBufferException;
import dev.holdoff.proto.wire.Packet;
import dev.holdoff.proto.wire.Role;
import org.jspecify.annotations.Nullable;

/** One role's encoder and decoder, for one thread. Many wrong datagrams parse as protobuf, so it checks much more. */
public final class Codec {
    public static final int VERSION = 1;
    public static final int MAX_DATAGRAM_BYTES = 8192;
    public static final int MAX_REASON_CHARS = 1000;

    private final Role self;
    private final Shape shape;

    private final @Nullable Key key;

    /** Makes a codec. With a key it seals every datagram and accepts only sealed ones; without, only unsealed ones. */
    public Codec(Role self, Shape shape, @Nullable Key key) {
        this.key = key;
        this.self = self;
        this.shape = shape;
    }

    /** Returns a packet that lacks only its body. */
    public static Packet.Builder packet(long runId, Role sender, Role receiver) {
        return Packet.newBuilder()
                .setVersion(VERSION)
                .setRunId(runId)
                .setSender(sender)
                .setReceiver(receiver);
    }

    public byte[] encode(Packet packet) {
        return key == null ? packet.toByteArray() : key.seal(packet.toByteArray());
    }

    /** Decodes the first {@code length} bytes. It never throws, whatever they hold. */
    public Decoded decode(byte[] datagram, int length) {
        if (length > MAX_DATAGRAM_BYTES) {
            return new Decoded.Rejected(Rejection.MALFORMED);
        }
        Packet packet;
        try {
            packet = Packet.parser().parseFrom(datagram, 0, length);
        } catch (InvalidProtocolBufferException e) {
            return new Decoded.Rejected(Rejection.MALFORMED);
        }
        Rejection reason = checkEnvelope(packet);
        if (reason == null && !(key == null ? packet.getMac().isEmpty() : key.sealed(datagram, length))) {
            return new Decoded.Unauthentic(packet);
        }
        reason = reason == null && !shape.fits(packet) ? Rejection.INVALID : reason;
        return reason == null ? new Decoded.Accepted(packet) : new Decoded.Rejected(reason);
    }

    private @Nullable Rejection checkEnvelope(Packet packet) {
        if (packet.getVersion() == 0
                || packet.getRunId() == 0
                || packet.getBodyCase() == Packet.BodyCase.BODY_NOT_SET) {
            return Rejection.MALFORMED;
        }
        if (packet.getVersion() != VERSION) {
            return Rejection.VERSION;
        }
        if (packet.getReceiver() != self || !travels(packet.getBodyCase(), packet.getSender())) {
            return Rejection.DIRECTION;
        }
        return null;
    }

    private boolean travels(Packet.BodyCase body, Role sender) {
        boolean toPeer = sender == Role.SENSOR && self != Role.SENSOR;
        boolean toSensor = self == Role.SENSOR && (sender == Role.PROXY || sender == Role.CONTROLLER);
        return switch (body) {
            case HELLO -> toPeer;
            case WELCOME, GOODBYE -> toSensor;
            case END -> toPeer || toSensor;
            case SAMPLE -> self == Role.PROXY ? toPeer : sender == Role.PROXY && self == Role.CONTROLLER;
            case RECEIPT -> sender == Role.CONTROLLER && self == Role.PROXY;
            case ACK, LOST -> toSensor && sender == Role.PROXY;
            case TICK -> toPeer && self == Role.CONTROLLER;
            case INPUT -> toSensor && sender == Role.CONTROLLER;
            case BODY_NOT_SET -> false;
        };
    }
}
