package dev.holdoff.model.batch;

import dev.holdoff.model.Matrix;
import java.util.Arrays;
import java.util.List;

/**
 * A vector for each run of a batch. It is stored entry by entry, so an operation on {@link #ALL} runs is a plain loop over arrays,
 * which the compiler turns into vector instructions. Each run keeps the order of its sums, so its bits do not depend on the batch.
 *
 * <p>An operation writes into this batch, for one run or for all. None allocates, and none checks a length.
 */
public final class VectorBatch {
    /** In place of a run's number: every run. */
    public static final int ALL = -1;

    private final int runs;
    private final double[] single;
    private double[][] rows;

    /** Makes vectors of zeros. */
    public VectorBatch(int entries, int runs) {
        this.runs = runs;
        rows = new double[entries][runs];
        single = new double[entries];
    }

    /** Returns a batch in which every run has the same vector. */
    public static VectorBatch filled(double[] vector, int runs) {
        VectorBatch batch = new VectorBatch(vector.length, runs);
        batch.set(vector, ALL);
        return batch;
    }

    public int entries() {
        return single.length;
    }

    public int runs() {
        return runs;
    }

    /** Returns one entry of every run. The array is this batch's own until the next {@link #take}. */
    public double[] row(int entry) {
        return rows[entry];
    }

    public double get(int entry, int run) {
        return rows[entry][run];
    }

    /** Returns a run's vector, in an array that the next call on this batch may overwrite. */
    public double[] vector(int run) {
        for (int i = 0; i < single.length; i++) {
            single[i] = rows[i][run];
        }
        return single;
    }

    /** Returns a copy of a run's vector. */
    public double[] copy(int run) {
        return Arrays.copyOf(vector(run), single.length);
    }

    public void set(double[] vector, int run) {
        for (int i = 0; i < rows.length; i++) {
            if (run == ALL) {
                Arrays.fill(rows[i], vector[i]);
            } else {
                rows[i][run] = vector[i];
            }
        }
    }

    /** Sets one run's vector from a message's numbers. */
    public void set(List<Double> vector, int run) {
        for (int i = 0; i < rows.length; i++) {
            rows[i][run] = vector.get(i);
        }
    }

    public void set(VectorBatch other, int run) {
        for (int i = 0; i < rows.length; i++) {
            if (isWide(run)) {
                System.arraycopy(other.rows[i], 0, rows[i], 0, runs);
            } else {
                rows[i][one(run)] = other.rows[i][one(run)];
            }
        }
    }

    public void set(VectorBatch other, RunSet some) {
        for (int i = 0; i < rows.length; i++) {
            double[] from = other.rows[i];
            double[] to = rows[i];
            for (int place = 0; place < some.size(); place++) {
                to[some.get(place)] = from[some.get(place)];
            }
        }
    }

    /** Copies so many consecutive entries of a batch of another length, from its entry {@code first} on, to those from {@code at} on. */
    public void copy(VectorBatch from, int first, int at, int count, int run) {
        for (int i = 0; i < count; i++) {
            System.arraycopy(from.rows[first + i], one(run), rows[at + i], one(run), run == ALL ? runs : 1);
        }
    }

    /** Like {@link #set(VectorBatch, int)} but quicker, for a batch of the same shape whose values are no longer needed. */
    public void take(VectorBatch spent, int run) {
        if (run == ALL) {
            double[][] own = rows;
            rows = spent.rows;
            spent.rows = own;
        } else {
            set(spent, run);
        }
    }

    /** Writes a + b into as many leading entries as a has. Either may be this batch. */
    public void add(VectorBatch a, VectorBatch b, int run) {
        for (int i = 0; i < a.rows.length; i++) {
            if (isWide(run)) {
                Rows.add(a.rows[i], b.rows[i], rows[i]);
            } else {
                rows[i][one(run)] = a.rows[i][one(run)] + b.rows[i][one(run)];
            }
        }
    }

    /** Writes a − b, of their leading entries if they are longer. Either may be this batch. */
    public void subtract(VectorBatch a, VectorBatch b, int run) {
        for (int i = 0; i < rows.length; i++) {
            if (isWide(run)) {
                Rows.subtract(a.rows[i], b.rows[i], rows[i]);
            } else {
                rows[i][one(run)] = a.rows[i][one(run)] - b.rows[i][one(run)];
            }
        }
    }

    /** Writes M v, where v is another batch. */
    public void multiply(Matrix m, VectorBatch v, int run) {
        if (isWide(run)) {
            for (int i = 0; i < rows.length; i++) {
                Rows.combine(m, i, v.rows, rows[i]);
            }
        } else {
            double[] vector = v.vector(one(run));
            for (int i = 0; i < rows.length; i++) {
                rows[i][one(run)] = m.rowTimes(i, vector);
            }
        }
    }

    /**
     * Writes each run's product of its entries from {@code first} on with coefficients of its own, summed from left to right.
     *
     * @param starts where each run's coefficients start in the table, less the offset
     */
    public void dot(int first, double[] table, int[] starts, int offset, double[] products) {
        Rows.lookUp(table, starts, offset, rows, first, products);
    }

    /** Writes each run's product with its vector in another batch. */
    public void dot(VectorBatch other, double[] products) {
        // A sum of several terms starts from 0, and a lone term stands as it is. They differ in the sign of a zero.
        double start = rows.length == 1 ? -0.0 : 0.0;
        if (runs == 1) {
            for (int i = 0; i < rows.length; i++) {
                start += rows[i][0] * other.rows[i][0];
            }
            products[0] = start;
            return;
        }
        Rows.product(start, rows[0], other.rows[0], products);
        for (int i = 1; i < rows.length; i++) {
            Rows.addProduct(rows[i], other.rows[i], products);
        }
    }

    /** A batch of one stays out of the long loops. They would be slow for it, and it would teach the compiler that they are short. */
    private boolean isWide(int run) {
        return run == ALL && runs > 1;
    }

    private static int one(int run) {
        return Math.max(run, 0);
    }
}
