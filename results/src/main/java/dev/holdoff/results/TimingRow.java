package dev.holdoff.results;

/**
 * A row of timing.csv, which a real-time run writes for each tick after tick 0.
 *
 * @param latenessNs how long after its due time the tick began
 * @param roundTripNs from a request to the controller to its answer, or a negative number if none came
 */
public record TimingRow(long tick, long latenessNs, long roundTripNs) {
    public static final String HEADER = "tick,lateness_ns,round_trip_ns";

    public String format() {
        return tick + "," + latenessNs + "," + (roundTripNs < 0 ? "" : Long.toString(roundTripNs));
    }

    /** Reads the cells that {@link #format} wrote. */
    public static TimingRow parse(String[] cells) {
        long roundTripNs = cells[2].isEmpty() ? -1 : Long.parseLong(cells[2]);
        return new TimingRow(Long.parseLong(cells[0]), Long.parseLong(cells[1]), roundTripNs);
    }
}
