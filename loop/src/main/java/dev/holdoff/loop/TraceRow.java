package dev.holdoff.loop;

/**
 * One tick of a run. The arrays belong to the row, and nobody changes them.
 *
 * @param estimate x̂ before this tick's reception, and x itself on tick 0
 * @param decision why the sensor sent or did not
 * @param channelState the acknowledged state counted from 0, or {@link #UNACKNOWLEDGED}
 */
@SuppressWarnings("ArrayRecordComponent") // One is made on every tick, and boxing would cost more than the rest.
public record TraceRow(
        long tick,
        double[] state,
        double[] estimate,
        double[] input,
        Decision decision,
        boolean sent,
        boolean received,
        int channelState,
        boolean inputLate) {
    public static final int UNACKNOWLEDGED = -1;

    /** Returns the number on which the trigger decided, such as G, or NaN. */
    public double statistic() {
        return decision.statistic();
    }
}
