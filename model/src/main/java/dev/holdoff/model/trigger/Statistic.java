package dev.holdoff.model.trigger;

/**
 * The number by which a policy decides, which {@link Trigger#statistic} returns.
 *
 * @param name its column in a trace
 * @param label its name for a person
 * @param level the value from which the policy sends, or NaN if that is not known
 */
public record Statistic(String name, String label, double level) {
    /** The look-ahead function G. A user's trigger shows its number in the same column. */
    public static final Statistic LOOKAHEAD = new Statistic("lookahead", "Look-ahead function G", 0);
}
