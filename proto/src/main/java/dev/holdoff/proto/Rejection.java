package dev.holdoff.proto;

import java.util.Locale;

/** Why a datagram had no effect. */
public enum Rejection {
    /** It is too long, is no packet, or has no body. */
    MALFORMED,
    /** It speaks another version of the protocol. */
    VERSION,
    /** It fails authentication, or only one side has a key. */
    KEY,
    /** It is not a message that its sender may send to this role. */
    DIRECTION,
    /** A field is missing, out of range, of the wrong length or not finite. */
    INVALID,
    /** It belongs to another run. */
    OTHER_RUN,
    /** It repeats one that was already handled. */
    DUPLICATE,
    /** It came after its tick was over. */
    LATE,
    /** It names a tick that the run cannot have reached. */
    FUTURE;

    /** {@return the name used in metrics and messages} */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
