package dev.holdoff.dashboard;

import java.util.Arrays;
import java.util.List;

/** The latest rows of a table whose rows are numbered by tick. It holds no objects, which would slow the collector. */
final class Ring {
    static final int CAPACITY = 4096;
    /** Many loops share this many rows, though each keeps enough for the page's usual window. */
    private static final int SHARED_ROWS = 64 * CAPACITY;

    private static final int LEAST_CAPACITY = 320;

    private final List<String> names;
    private final int capacity;
    private final double[] cells;
    private long first;
    private long end;

    /** Makes the ring of one of so many loops. */
    Ring(List<String> names, int loops) {
        capacity = Math.max(LEAST_CAPACITY, Math.min(CAPACITY, SHARED_ROWS / loops));
        this.names = names;
        cells = new double[capacity * names.size()];
    }

    /** Adds a row. The rows of ticks that were passed over are undefined, and an old tick is ignored. */
    synchronized void put(long tick, double... row) {
        if (tick < end) {
            return;
        }
        for (long skipped = Math.max(end, tick - capacity); skipped < tick; skipped++) {
            Arrays.fill(cells, start(skipped), start(skipped) + row.length, Double.NaN);
        }
        System.arraycopy(row, 0, cells, start(tick), row.length);
        end = tick + 1;
        first = Math.max(0, end - capacity);
    }

    /** Returns a copy of the rows from a tick on, or of the last {@code limit} of them. */
    synchronized Slice since(long tick, long limit) {
        long from = Math.min(end, Math.max(Math.max(first, tick), end - limit));
        double[] copy = new double[(int) (end - from) * names.size()];
        for (long k = from; k < end; k++) {
            System.arraycopy(cells, start(k), copy, (int) (k - from) * names.size(), names.size());
        }
        return new Slice(from, names, copy);
    }

    private int start(long tick) {
        return (int) (tick % capacity) * names.size();
    }
}
