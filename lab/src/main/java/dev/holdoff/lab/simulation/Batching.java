package dev.holdoff.lab.simulation;

import dev.holdoff.loop.medium.Network;
import dev.holdoff.loop.simulation.LoopGroup;
import dev.holdoff.loop.simulation.Simulator;
import java.util.List;

/**
 * How a simulation is cut up to suit the processor's cache.
 *
 * @param runsInBlock the runs that are summed together. The last bits of a sum depend on it, so it follows from the scenario alone.
 * @param runsInBatch the runs of each loop that one thread moves side by side, in whole blocks
 * @param groups the loops that are moved together
 */
record Batching(int runsInBlock, int runsInBatch, List<LoopGroup> groups) {
    private static final int MAX_RUNS_IN_BLOCK = 50;
    private static final int TICKS_IN_BLOCK = 5_000_000;

    /** So many runs of all loops together stay in the processor's cache. */
    private static final int LOOP_RUNS_IN_CACHE = 8000;

    /** The most ticks of all its runs that a batch should have, since a cancelled simulation still finishes its batches. */
    private static final int TICKS_IN_BATCH = 50_000_000;

    /** The same for the ticks of all loops together. */
    private static final int LOOP_TICKS_IN_BATCH = 200_000_000;

    /** The most ticks of all its loops that a group may have, so that its sums fit one array. */
    private static final int LOOP_TICKS_IN_GROUP = 1 << 27;

    static Batching of(Network network, int ticks, Effort effort) {
        int loops = network.loops().size();
        List<LoopGroup> kinds = LoopGroup.of(network, loop -> loops);
        // Copies fill the arrays in place of runs, so hundreds of them need only a few runs each.
        int block = Math.min(MAX_RUNS_IN_BLOCK, LOOP_RUNS_IN_CACHE * kinds.size() / loops);
        int runsInBlock = Math.max(1, Math.min(block, TICKS_IN_BLOCK / ticks));

        // Hundreds of unlike loops overflow the cache with any batch.
        // A wide one at least reads its memory in long stretches.
        int ofKind = kinds.stream()
                .mapToInt(group -> Simulator.usualBatch(group.kind()))
                .reduce(Math.max(LOOP_RUNS_IN_CACHE / kinds.size(), kinds.size() / 5), Math::min);
        int wanted = Math.min(ofKind * kinds.size(), LOOP_TICKS_IN_BATCH / ticks) / loops;
        long blocksForEachThread = -Math.floorDiv(-effort.runs(), (long) runsInBlock * effort.threads());
        long blocks = Math.min(Math.min(wanted, TICKS_IN_BATCH / ticks) / runsInBlock, blocksForEachThread);
        int runsInBatch = (int) Math.max(1, Math.min(effort.runs(), runsInBlock * Math.max(1, blocks)));
        return new Batching(
                runsInBlock,
                runsInBatch,
                LoopGroup.of(
                        network,
                        loop -> Math.min(Simulator.usualBatch(loop) / runsInBatch, LOOP_TICKS_IN_GROUP / ticks)));
    }
}
