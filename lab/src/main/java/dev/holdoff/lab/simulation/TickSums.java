package dev.holdoff.lab.simulation;

import dev.holdoff.loop.Runs;
import dev.holdoff.model.batch.RunSet;

/** What the runs of some copies of a loop add up to on each tick. The copies of a tick lie side by side, since they are written together. */
final class TickSums {
    private final int copies;
    final int runsInBlock;
    private final Moments relativeSizes;
    private final int[] sent;

    TickSums(int lastTick, int copies, int runsInBlock) {
        this.copies = copies;
        this.runsInBlock = runsInBlock;
        relativeSizes = new Moments((lastTick + 1) * copies);
        sent = new int[(lastTick + 1) * copies];
    }

    /** Adds one tick of a batch. What is sent on tick 0 does not count. */
    void add(int tick, Runs runs, double[] sizes, RunSet senders) {
        for (int copy = 0, from = 0; copy < copies; copy++, from += runs.each()) {
            relativeSizes.add(tick * copies + copy, sizes, from, from + runs.each(), runsInBlock, runs.first() == 0);
            sent[tick * copies + copy] += tick == 0 ? 0 : senders.count(from, from + runs.each());
        }
    }

    /** Returns a view of one copy's sizes, by tick. */
    Moments relativeSizes(int copy) {
        return relativeSizes.every(copies, copy);
    }

    int sent(int tick, int copy) {
        return sent[tick * copies + copy];
    }
}
