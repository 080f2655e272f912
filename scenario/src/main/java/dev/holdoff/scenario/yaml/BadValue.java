package dev.holdoff.scenario.yaml;

import org.jspecify.annotations.Nullable;

/** Thrown by the reader of a value. The {@link Field} that called it adds the key and the place, and carries on. */
public final class BadValue extends RuntimeException {
    final @Nullable Location where;

    public BadValue(String message) {
        this(null, message);
    }

    /** Refuses a part of the value, such as an item of a list, which may stand on a later line. */
    public BadValue(@Nullable Node part, @Nullable String message) {
        super(message, null, false, false);
        where = part == null ? null : part.where();
    }

    public static BadValue expected(String right, Node found) {
        return new BadValue(found, "expected " + right + ", but found " + found.describe());
    }
}
