package dev.holdoff.loop.step;

import org.jspecify.annotations.Nullable;

/**
 * What came back to the plant's side on one tick.
 *
 * @param channelState the acknowledged one, or {@link TraceRow#UNACKNOWLEDGED}
 * @param arrives the tick on which this tick's sample reaches the controller, or {@link #UNKNOWN}
 * @param answer what the sensor learns of the controller, or null
 * @param applied what the actuator takes: the answer, a planned input in its place, or null
 * @param late whether the trace marks this tick's input as late
 */
public record Exchange(
        int channelState,
        long arrives,
        @Nullable ControlInput answer,
        @Nullable ControlInput applied,
        boolean late) {
    /** The arrival of a sample that was not sent, was dropped, or of which the proxy has said nothing. */
    public static final long UNKNOWN = -1;

    /** Returns the exchange of a tick whose input came in time. */
    public static Exchange answered(int channelState, long arrives, ControlInput answer) {
        return new Exchange(channelState, arrives, answer, answer, false);
    }
}
