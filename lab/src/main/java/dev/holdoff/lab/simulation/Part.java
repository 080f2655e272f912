package dev.holdoff.lab.simulation;

import dev.holdoff.loop.Runs;
import dev.holdoff.model.batch.VectorBatch;
import java.util.Arrays;

/**
 * One loop's runs within a batch, which may hold those of its copies too. They start with a block.
 *
 * @param from where they start in the batch's arrays
 */
record Part(Tally tally, Runs runs, int from) {
    int to() {
        return from + runs.each();
    }

    /** Adds each run's value of one quantity. */
    void add(Moments moments, int quantity, double[] values) {
        moments.add(quantity, values, from, to(), tally.runsInBlock(), runs.first() == 0);
    }

    /** Adds each run's vector, whose entries are the quantities. */
    void add(Moments moments, VectorBatch vectors) {
        for (int i = 0; i < vectors.entries(); i++) {
            add(moments, i, vectors.row(i));
        }
    }

    long sum(int[] counts) {
        return Arrays.stream(counts, from, to()).asLongStream().sum();
    }
}
