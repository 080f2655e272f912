package dev.holdoff.loop;

/**
 * One tick of a run. The arrays belong to the row, and nobody changes them.
 *
 * @param estimate x̂ before this tick's reception, and x itself on tick 0
 * @param statistic the number on which the trigger decided, such as G, or NaN
 * @param channelState the acknowledged state counted from 0, or {@link #UNACKNOWLEDGED}
 */
@SuppressWarnings("ArrayRecordComponent") // One is made on every tick, and boxing would cost more than the rest.
public record TraceRow(
        long tick,
        double[] state,
        double[] estimate,
        double[] input,
        double statistic,
        boolean sent,
        boolean received,
        int channelState,
        boolean inputLate) {
    public static final int UNACKNOWLEDGED = -1;
}
