package dev.holdoff.lab.simulation;

import dev.holdoff.loop.medium.Bid;
import dev.holdoff.loop.medium.Network;
import dev.holdoff.results.Numbers;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** Counts what a medium carries over the second half, whatever becomes of its loops. Any thread may add to it. */
final class MediumTally {
    private final Network network;
    private final long firstSteady;
    private final LongAdder ticks = new LongAdder();
    private final LongAdder packets = new LongAdder();
    private final LongAdder collided = new LongAdder();

    MediumTally(Network network) {
        this.network = network;
        firstSteady = network.lastTick() / 2 + 1;
    }

    /** Takes a bid that the medium has answered. */
    void add(int tick, Bid bid) {
        if (tick >= firstSteady) {
            packets.add(bid.senders.size());
            collided.add(bid.collided.size());
        }
    }

    /** Counts runs that have been played to the end. */
    void countRuns(int runs) {
        ticks.add(runs * (network.lastTick() + 1 - firstSteady));
    }

    /** Returns the packets for each slot. */
    @Nullable
    Double load() {
        return Numbers.finite(packets.doubleValue() / ticks.doubleValue() / network.slots());
    }

    /** Returns the share of the slots that carried a packet which did not collide. */
    @Nullable
    Double utilization() {
        return Numbers.finite((double) (packets.sum() - collided.sum()) / ticks.doubleValue() / network.slots());
    }

    /** Returns the share of the packets that collided. */
    @Nullable
    Double collisions() {
        return ticks.sum() == 0 ? null : Double.valueOf(collided.doubleValue() / (double) Math.max(1, packets.sum()));
    }
}
