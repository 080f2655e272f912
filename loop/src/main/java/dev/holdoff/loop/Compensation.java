package dev.holdoff.loop;

/** What the controller does about a sample's age. */
public enum Compensation {
    /** It rolls the sample forward through the inputs that it has issued since. */
    PREDICT,
    /** It takes the stale sample for the present state. */
    NONE
}
