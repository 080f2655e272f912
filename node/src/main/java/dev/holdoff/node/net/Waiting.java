package dev.holdoff.node.net;

/**
 * How an event loop waits after it has sent something.
 *
 * @param pollNs how long it polls before it goes to sleep
 * @param takesTurns whether the receiver has the same core, and so can answer only when this thread gives way
 * @param earlyNs how much sooner than usual it wakes for a punctual deadline
 */
public record Waiting(long pollNs, boolean takesTurns, long earlyNs) {}
