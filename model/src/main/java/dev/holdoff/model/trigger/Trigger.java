package dev.holdoff.model.trigger;

/** Decides when the sensor sends. An instance serves one run on one thread, and may keep state. */
@FunctionalInterface
public interface Trigger {
    /**
     * Decides whether to send. It is called once on every tick from 1 on; tick 0 is always sent.
     *
     * @param now what the sensor knows on this tick, valid only during this call
     * @return true to send this tick's sample
     */
    boolean shouldSend(Observation now);

    /**
     * {@return the number on which the last decision rested, such as the look-ahead function G, or NaN} The trace shows
     * it.
     */
    default double statistic() {
        return lookahead();
    }

    /** {@return what the safeguards did in the last decision} A user's trigger has no need to implement it. */
    default SafeguardReport safeguardReport() {
        return SafeguardReport.NONE;
    }

    /**
     * {@return the look-ahead function G behind the last decision, or NaN if it was not evaluated}
     *
     * @deprecated use {@link #statistic}, since the look-ahead is D everywhere else
     */
    @Deprecated
    default double lookahead() {
        return Double.NaN;
    }
}
