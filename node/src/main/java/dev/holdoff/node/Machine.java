package dev.holdoff.node;

import dev.holdoff.proto.wire.Packet;
import dev.holdoff.proto.wire.PlantReply;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/**
 * A role as a state machine. It has no socket and reads no clock: it is handed packets and the time, and what it wants
 * sent is taken from its context's outbox. Times are nanoseconds from any origin before its start.
 */
public interface Machine {
    long NEVER = Long.MAX_VALUE;

    /** As soon as the datagrams that have already come are handed over. */
    long AT_ONCE = 0;

    void receive(Packet packet, InetSocketAddress from, long nowNs);

    /** Hears of a packet that failed authentication. Before a run, that may help to tell the user of a wrong key. */
    default void unauthentic(Packet packet, InetSocketAddress from, long nowNs) {}

    /** Takes a reply of an outside plant. One that is not authentic may only help to tell the user of a wrong key. */
    default void receive(PlantReply reply, boolean authentic, long nowNs) {}

    /** Does whatever is due. An early call is harmless. */
    void wake(long nowNs);

    /** Returns when something is next due, or {@link #NEVER}. */
    long wakeAtNs();

    /** Returns whether that moment matters to the microsecond. */
    default boolean punctual() {
        return false;
    }

    /** Asks it to end as soon as it cleanly can. */
    void stop(Ending cause, long nowNs);

    /** Returns how it ended, or null while it has more to do. */
    @Nullable
    Ending ending();
}
