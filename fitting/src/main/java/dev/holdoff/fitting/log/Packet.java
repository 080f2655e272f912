package dev.holdoff.fitting.log;

/**
 * What a row or a line says of one packet. Of two fates of the same packet, the lower one holds.
 *
 * @param time when it was sent, in seconds, or NaN
 * @param roundTrip in seconds, or NaN
 */
record Packet(long number, byte fate, double time, double roundTrip) {
    /** The fate of a packet that had no answer when its line was written. */
    static final byte UNANSWERED = 4;

    /** A packet that has no row. */
    static final Packet UNLISTED = new Packet(-1, (byte) 5, Double.NaN, Double.NaN);

    boolean delivered() {
        return fate == PacketLog.DELIVERED;
    }

    boolean stamped() {
        return delivered() && !Double.isNaN(time);
    }

    /** One delivery outweighs any notice of loss, and of several the quickest counts. */
    Packet merge(Packet later) {
        if (later.fate == fate && (later.roundTrip < roundTrip || Double.isNaN(roundTrip))) {
            return new Packet(number, fate, time, later.roundTrip);
        }
        return later.fate < fate ? later : this;
    }
}
