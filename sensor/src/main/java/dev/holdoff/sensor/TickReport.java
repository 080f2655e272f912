package dev.holdoff.sensor;

import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.event.Event;
import java.util.List;

/**
 * A finished tick with its timing. A duration that was not measured is {@link #UNMEASURED}.
 *
 * @param elapsedNs from the end of tick 0 to the end of this one
 * @param realLatencyNs the longest way from a sample to its plan that ended since the last tick
 */
public record TickReport(
        TraceRow row,
        Circumstances circumstances,
        long elapsedNs,
        long latenessNs,
        long radioRoundTripNs,
        long wireRoundTripNs,
        long realLatencyNs) {
    public static final long UNMEASURED = -1;

    /** The events of a tick, and the belief about the channel on which the trigger decided. */
    @SuppressWarnings("ArrayRecordComponent") // One is made on every tick, and nobody changes it.
    public record Circumstances(List<Event> events, double[] belief) {}
}
