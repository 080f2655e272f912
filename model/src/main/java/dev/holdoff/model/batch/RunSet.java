package dev.holdoff.model.batch;

import java.util.Arrays;

/** Some of the runs of a batch, which count from 0. It lists them in the order in which they were added. Whether a run is
 * a member is close to a coin toss, so the methods that look at every run do arithmetic where a branch would often be mispredicted. */
public final class RunSet {
    private static final long FRACTION = (1L << 52) - 1;

    private final int[] members;
    private final byte[] counts;
    private int size;

    /** Makes an empty set for a batch of so many runs. */
    public RunSet(int runs) {
        // A run is written to the end of the list before it is known to stay there.
        members = new int[runs + 1];
        counts = new byte[runs];
    }

    public int size() {
        return size;
    }

    /** Returns the member at a place in the list. */
    public int get(int place) {
        return members[place];
    }

    public boolean contains(int run) {
        return counts[run] != 0;
    }

    /** Returns 1 for a member and 0 for another run, for arithmetic in place of a branch. */
    public int count(int run) {
        return counts[run];
    }

    /** Returns how many of the runs from one to before another are members. */
    public int count(int from, int to) {
        if (size == 0 || to - from == counts.length) {
            return size;
        }
        int count = 0;
        for (int run = from; run < to; run++) {
            count += counts[run];
        }
        return count;
    }

    /** Adds 1 to each member's total. */
    public void countIn(int[] totals) {
        for (int place = 0; place < size; place++) {
            totals[members[place]]++;
        }
    }

    public void add(int run) {
        if (counts[run] == 0) {
            counts[run] = 1;
            members[size++] = run;
        }
    }

    /** Fills an empty set with the runs whose value is at least a level, or NaN. */
    public void addUnlessBelow(double[] values, double level) {
        // A sum with this is never -0.
        double shift = 0 - level;
        for (int first = 0; first < counts.length; first += Long.SIZE) {
            long found = unlessBelow(values, shift, first, Math.min(counts.length, first + Long.SIZE));
            for (; found != 0; found &= found - 1) {
                size = offer(first + Long.numberOfTrailingZeros(found), 1, size);
            }
        }
    }

    /** Returns a bit for each of up to 64 runs, which is set unless its shifted value is negative. */
    private static long unlessBelow(double[] values, double shift, int from, int to) {
        long below = -1;
        for (int run = to - 1; run >= from; run--) {
            // The bits of a NaN may be negative too, but only theirs overflow when a full fraction is added.
            long bits = Double.doubleToRawLongBits(values[run] + shift);
            below = 2 * below + ((bits & (bits + FRACTION)) >>> 63);
        }
        return ~below;
    }

    /** Keeps only the members whose value is at least a level. */
    void retainAtLeast(int[] values, int level) {
        int kept = 0;
        for (int place = 0; place < size; place++) {
            kept = offer(members[place], ~(values[members[place]] - level) >>> 31, kept);
        }
        size = kept;
    }

    private int offer(int run, int count, int found) {
        counts[run] = (byte) count;
        members[found] = run;
        return found + count;
    }

    /** Adds a run that is no member, if a count is 1 rather than 0. */
    public void add(int run, int count) {
        size = offer(run, count, size);
    }

    /** Adds every run of the batch. */
    public void fill() {
        for (int run = 0; run < counts.length; run++) {
            add(run);
        }
    }

    public void addAll(RunSet others) {
        if (size == 0 && others.size > 0) {
            System.arraycopy(others.members, 0, members, 0, others.size);
            System.arraycopy(others.counts, 0, counts, 0, counts.length);
            size = others.size;
            return;
        }
        for (int place = 0; place < others.size; place++) {
            add(others.members[place]);
        }
    }

    public void removeAll(RunSet others) {
        int kept = others.size == 0 ? size : 0;
        for (int place = kept; place < size; place++) {
            kept = offer(members[place], 1 - others.counts[members[place]], kept);
        }
        size = kept;
    }

    public void clear() {
        if (size > 0) {
            Arrays.fill(counts, (byte) 0);
            size = 0;
        }
    }
}
