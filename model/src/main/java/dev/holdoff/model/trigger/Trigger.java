package dev.holdoff.model.trigger;

/** Decides when the sensor sends. An instance serves one run on one thread, and may keep state. */
@FunctionalInterface
public interface Trigger {
    /** Returns whether to send. It is asked once on every tick from 1 on; tick 0 is always sent. */
    boolean shouldSend(Observation now);

    /** Returns the number on which the last decision rested, such as the look-ahead function G, or NaN. The trace shows it. */
    default double statistic() {
        return lookahead();
    }

    /**
     * Returns the look-ahead function G behind the last decision, or NaN if it was not evaluated.
     *
     * @deprecated use {@link #statistic}, since the look-ahead is D everywhere else
     */
    @Deprecated
    default double lookahead() {
        return Double.NaN;
    }
}
