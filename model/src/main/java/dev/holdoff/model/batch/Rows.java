package dev.holdoff.model.batch;

import dev.holdoff.model.Matrix;
import java.util.Arrays;

/** The loops over the runs of a batch. Each is a method of its own, in the plain form that the compiler vectorises. */
public final class Rows {
    private Rows() {}

    /** Returns the lesser of two numbers whose difference fits an int. Unlike {@link Math#min}, it lets a loop be vectorised. */
    public static int least(int a, int b) {
        return b + ((a - b) & ((a - b) >> 31));
    }

    /** Returns a number, or 0 if it is negative, likewise. */
    public static int positivePart(int a) {
        return a - (a & (a >> 31));
    }

    public static void add(double[] a, double[] b, double[] sum) {
        for (int run = 0; run < sum.length; run++) {
            sum[run] = a[run] + b[run];
        }
    }

    static void subtract(double[] a, double[] b, double[] difference) {
        for (int run = 0; run < difference.length; run++) {
            difference[run] = a[run] - b[run];
        }
    }

    /** Writes start + a b. */
    static void product(double start, double[] a, double[] b, double[] sum) {
        for (int run = 0; run < sum.length; run++) {
            sum[run] = start + a[run] * b[run];
        }
    }

    /** Adds a (b + c). */
    public static void addProduct(double[] a, double[] b, double[] c, double[] sum) {
        for (int run = 0; run < sum.length; run++) {
            sum[run] += a[run] * (b[run] + c[run]);
        }
    }

    public static void addProduct(double[] a, double[] b, double[] sum) {
        for (int run = 0; run < sum.length; run++) {
            sum[run] += a[run] * b[run];
        }
    }

    /** Writes Σⱼ M[i][j] v[j], summed from left to right. Several terms in one pass spare loads and stores of the sum. */
    static void combine(Matrix m, int i, double[][] v, double[] sum) {
        int j = (m.columns() - 1) % 3 + 1;
        switch (j) {
            case 1 -> start(m.get(i, 0), v[0], sum);
            case 2 -> start(m.get(i, 0), v[0], m.get(i, 1), v[1], sum);
            default -> start(m.get(i, 0), v[0], m.get(i, 1), v[1], m.get(i, 2), v[2], sum);
        }
        for (; j < m.columns(); j += 3) {
            extend(m.get(i, j), v[j], m.get(i, j + 1), v[j + 1], m.get(i, j + 2), v[j + 2], sum);
        }
    }

    private static void start(double a, double[] x, double[] sum) {
        for (int run = 0; run < sum.length; run++) {
            sum[run] = a * x[run];
        }
    }

    private static void start(double a, double[] x, double b, double[] y, double[] sum) {
        for (int run = 0; run < sum.length; run++) {
            sum[run] = a * x[run] + b * y[run];
        }
    }

    private static void start(double a, double[] x, double b, double[] y, double c, double[] z, double[] sum) {
        for (int run = 0; run < sum.length; run++) {
            sum[run] = a * x[run] + b * y[run] + c * z[run];
        }
    }

    private static void extend(double a, double[] x, double b, double[] y, double c, double[] z, double[] sum) {
        for (int run = 0; run < sum.length; run++) {
            sum[run] = sum[run] + a * x[run] + b * y[run] + c * z[run];
        }
    }

    /** Writes Σⱼ table[starts[run] + offset + j] v[first + j], summed from left to right. */
    static void lookUp(double[] table, int[] starts, int offset, double[][] v, int first, double[] sum) {
        boolean odd = (v.length - first) % 2 == 1;
        if (odd) {
            lookUp(table, starts, offset, v[first], sum);
        } else {
            Arrays.fill(sum, -0.0);
        }
        for (int j = odd ? 1 : 0; first + j < v.length; j += 2) {
            lookUp(table, starts, offset + j, v[first + j], v[first + j + 1], sum);
        }
    }

    private static void lookUp(double[] table, int[] starts, int offset, double[] x, double[] sum) {
        for (int run = 0; run < sum.length; run++) {
            sum[run] = table[starts[run] + offset] * x[run];
        }
    }

    private static void lookUp(double[] table, int[] starts, int offset, double[] x, double[] y, double[] sum) {
        for (int run = 0; run < sum.length; run++) {
            int at = starts[run] + offset;
            sum[run] = sum[run] + table[at] * x[run] + table[at + 1] * y[run];
        }
    }
}
