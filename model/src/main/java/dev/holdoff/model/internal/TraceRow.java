package dev.holdoff.model.internal;

import dev.holdoff.model.trigger.Observation;

/**
 * One tick of a run. The arrays belong to the row, and nobody changes them.
 *
 * @param estimate x̂ before this tick's reception, and x itself on tick 0
 * @param lookahead G, or NaN where it was not evaluated
 * @param channelState the acknowledged state counted from 0, or {@link #UNACKNOWLEDGED}
 */
@SuppressWarnings("ArrayRecordComponent") // One is made on every tick, and boxing would cost more than the rest.
public record TraceRow(
        long tick,
        double[] state,
        double[] estimate,
        double[] input,
        double lookahead,
        boolean sent,
        boolean received,
        int channelState,
        boolean inputLate) {
    public static final int UNACKNOWLEDGED = -1;

    /** Returns what belongs in the estimate's column, for a tick that has been measured but not yet ended. */
    public static double[] estimateOf(Observation now, int states) {
        double[] estimate = new double[states];
        for (int i = 0; i < states; i++) {
            estimate[i] = now.tick() == 0 ? now.state(i) : now.estimate(i);
        }
        return estimate;
    }
}
