package dev.holdoff.node.net;

/**
 * How an event loop waits after it has sent something.
 *
 * @param pollNs how long it polls before it goes to sleep
 * @param takesTurns whether the receiver has the same core, and so can answer only when this thread gives way
 */
public record Waiting(long pollNs, boolean takesTurns) {}
