package dev.holdoff.scenario.yaml;

/** The limits on a scenario that more than one reader enforces. */
public final class Limits {
    public static final int MAX_BYTES = 16 << 20;
    public static final int MAX_CHANNEL_STATES = 256;

    private Limits() {}
}
