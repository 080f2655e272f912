package dev.holdoff.scenario.value;

import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Node;

/** The key {@code version} of scenario and channel files. */
public final class FormatVersion {
    public static final int CURRENT = 1;

    private FormatVersion() {}

    public static int read(Node node) {
        if (Numerals.real(node) != CURRENT) {
            throw BadValue.expected("version " + CURRENT + ", the only one that this Holdoff reads", node);
        }
        return CURRENT;
    }
}
