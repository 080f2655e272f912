package dev.holdoff.node;

import dev.holdoff.proto.wire.Seating;
import org.jspecify.annotations.Nullable;

/** The cores on which a process runs its threads. The sensor chooses, and the peers on its host follow. */
public interface ThreadPlacement {
    /** Leaves it to the operating system. */
    ThreadPlacement ANY = new ThreadPlacement() {};

    /** Returns the cores in use, or null if the threads are not placed. */
    default @Nullable Seating seating() {
        return null;
    }

    /** Moves the threads to the sensor's cores, if that is possible here. Only the thread of the event loop may call this. */
    default void follow(Seating sensors) {}
}
