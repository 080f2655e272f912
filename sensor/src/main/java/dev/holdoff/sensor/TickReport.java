package dev.holdoff.sensor;

import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.event.Event;
import dev.holdoff.results.TimingRow;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A finished tick with its timing. A duration that was not measured is {@link #UNMEASURED}.
 *
 * @param belief the belief about the channel on which the trigger decided
 * @param elapsedNs from the end of tick 0 to the end of this one
 * @param realLatencyNs the longest way from a sample to its plan that ended since the last tick
 */
@SuppressWarnings("ArrayRecordComponent") // One is made on every tick, and nobody changes it.
public record TickReport(
        TraceRow row,
        List<Event> events,
        double[] belief,
        long elapsedNs,
        long latenessNs,
        long radioRoundTripNs,
        long wireRoundTripNs,
        long realLatencyNs) {
    public static final long UNMEASURED = -1;

    /** Returns its line of timing.csv, or null if it did not run against the clock. That file stands apart from the trace, which must not depend on the host. */
    public @Nullable String timingLine() {
        return latenessNs == UNMEASURED ? null : new TimingRow(row.tick(), latenessNs, wireRoundTripNs).format();
    }
}
