package dev.holdoff.sensor;

import dev.holdoff.model.internal.TraceRow;

/**
 * A finished tick with its timing. A duration that was not measured is {@link #UNMEASURED}.
 *
 * @param elapsedNs from the end of tick 0 to the end of this one
 */
public record TickReport(TraceRow row, long elapsedNs, long latenessNs, long radioRoundTripNs, long wireRoundTripNs) {
    public static final long UNMEASURED = -1;
}
