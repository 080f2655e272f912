package dev.holdoff.loop.event;

import java.util.List;

/**
 * How the radio departs from the channel's model on a tick.
 *
 * @param drop a probability for each channel state, or none for the model's
 */
public record Overrides(boolean outage, boolean acksLost, List<Double> drop, long addedDelayNs) {
    public static final Overrides NONE = new Overrides(false, false, List.of(), 0);
}
