package dev.holdoff.node.record;

import org.jspecify.annotations.Nullable;

/** Where a machine puts its rows. No method blocks. */
public interface Journal<T> {
    /** Takes a row, after {@link #hasRoom} said yes. */
    void add(T row);

    boolean hasRoom();

    /** Returns why rows can no longer be written, or null. */
    @Nullable
    String failure();

    /** Returns the name of the file. */
    String name();
}
