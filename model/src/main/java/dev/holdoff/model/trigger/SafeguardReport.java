package dev.holdoff.model.trigger;

/** What the {@link Safeguards} did in a trigger's last decision. */
public interface SafeguardReport {
    /** The report of a trigger without safeguards. */
    SafeguardReport NONE = new SafeguardReport() {};

    /** {@return whether the policy wanted silence and the guard sent} */
    default boolean forced() {
        return false;
    }

    /** {@return whether the policy wanted silence and the heartbeat sent} */
    default boolean heartbeat() {
        return false;
    }

    /**
     * Returns the least room that silence would leave under the envelope on any tick ahead. The guard sends if it is negative.
     *
     * @return that room in units of size, or NaN if the guard was not asked
     */
    default double guardMargin() {
        return Double.NaN;
    }
}
