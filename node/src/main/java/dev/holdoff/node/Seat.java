package dev.holdoff.node;

import dev.holdoff.proto.wire.Seating;
import org.jspecify.annotations.Nullable;

/** Where a process runs its threads. The sensor chooses, and the peers on its host follow. */
public interface Seat {
    /** Leaves it to the operating system. */
    Seat ANY = new Seat() {
        @Override
        public @Nullable Seating seating() {
            return null;
        }

        @Override
        public void follow(Seating sensors) {}
    };

    /** Returns the seating in force, or null if there is none. */
    @Nullable
    Seating seating();

    /** Takes the sensor's seating, if that is possible here. Only the thread of the event loop may call this. */
    void follow(Seating sensors);
}
