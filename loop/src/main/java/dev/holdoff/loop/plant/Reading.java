package dev.holdoff.loop.plant;

/** What an outside plant tells of one tick: its true state and its output y. Each is empty if it is not told. */
@SuppressWarnings("ArrayRecordComponent") // One is made on every tick, and nobody changes it.
public record Reading(double[] state, double[] output) {
    /** The reading of a tick whose reply did not come in time. */
    public static final Reading MISSING = new Reading(new double[0], new double[0]);
}
