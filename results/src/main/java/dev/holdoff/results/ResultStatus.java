package dev.holdoff.results;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How a piece of work ended: the field {@code status} of every summary. */
public enum ResultStatus {
    COMPLETED,
    INTERRUPTED,
    DIVERGED,
    PEER_LOST,
    FAILED,
    /** The scenario of a grid's point, or a setting that tuning tried, cannot be used. */
    INVALID,
    /** Tuning found no setting for a policy. */
    NONE;

    public static ResultStatus of(String label) {
        return valueOf(label.toUpperCase(Locale.ROOT));
    }

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
