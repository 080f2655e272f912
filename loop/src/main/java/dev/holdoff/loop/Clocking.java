package dev.holdoff.loop;

/** How ticks follow each other. */
public enum Clocking {
    /** Tick k starts k periods after tick 0. */
    REALTIME,
    /** Each tick starts when the one before has been answered. */
    LOCKSTEP
}
