package dev.holdoff.loop.step;

/** A vector for each of the latest ticks. A later tick overwrites an earlier one's. */
final class TickRing {
    private final double[][] vectors;
    private final int mask;

    /** Makes a ring that holds at least so many consecutive ticks. */
    TickRing(int ticks, int entries) {
        vectors = new double[Integer.highestOneBit(Math.max(1, 2 * ticks - 1))][entries];
        mask = vectors.length - 1;
    }

    int size() {
        return vectors.length;
    }

    int index(long tick) {
        return (int) tick & mask;
    }

    double[] at(long tick) {
        return vectors[index(tick)];
    }
}
