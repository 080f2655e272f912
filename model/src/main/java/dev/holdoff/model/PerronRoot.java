package dev.holdoff.model;

import java.util.Arrays;

/**
 * The spectral radius of a matrix without negative entries. A general eigenvalue solver can miss it in the first digit
 * when the eigenvalue is repeated or the chain runs in a long cycle, as a battery's or a periodic channel's does.
 *
 * <p>λ > ρ(K) exactly when Gaussian elimination of λI − K meets only positive pivots. Off the diagonal, that elimination
 * adds numbers of one sign, so nothing cancels and a zero stays zero.
 */
final class PerronRoot {
    private PerronRoot() {}

    /** Returns ρ, which must be known to lie between the two limits, neither of them negative. */
    static double between(Matrix matrix, double least, double most) {
        // Bisecting the bits instead of the value reaches the last place in 63 steps, also when ρ = 0.
        long lower = Double.doubleToLongBits(Math.abs(least));
        long upper = Double.doubleToLongBits(Math.abs(most)) + 1;
        while (upper - lower > 1) {
            long middle = (lower + upper) >>> 1;
            if (exceedsRadius(Double.longBitsToDouble(middle), matrix)) {
                upper = middle;
            } else {
                lower = middle;
            }
        }
        return Double.longBitsToDouble(lower);
    }

    private static boolean exceedsRadius(double lambda, Matrix matrix) {
        double[][] rows = new double[matrix.rows()][];
        Arrays.setAll(rows, matrix::row);
        for (int k = 0; k < rows.length; k++) {
            double pivot = lambda - rows[k][k];
            if (pivot <= 0) {
                return false;
            }
            for (int i = k + 1; i < rows.length; i++) {
                if (rows[i][k] > 0) {
                    addMultiple(rows[i], rows[i][k] / pivot, rows[k], k + 1);
                }
            }
        }
        return true;
    }

    private static void addMultiple(double[] row, double factor, double[] other, int from) {
        for (int j = from; j < row.length; j++) {
            // A tiny pivot can make the factor infinite, and a zero must survive that.
            if (other[j] > 0) {
                row[j] += factor * other[j];
            }
        }
    }
}
