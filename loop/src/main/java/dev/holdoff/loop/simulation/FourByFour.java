package dev.holdoff.loop.simulation;

import dev.holdoff.model.Matrix;

/** A matrix of up to four rows and columns, padded with zeros. It sums in the order of {@link Matrix}, and so gives its bits. */
final class FourByFour {
    final Four row0;
    final Four row1;
    private final Four row2;
    private final Four row3;

    FourByFour(Matrix matrix) {
        row0 = row(matrix, 0);
        row1 = row(matrix, 1);
        row2 = row(matrix, 2);
        row3 = row(matrix, 3);
    }

    private static Four row(Matrix matrix, int index) {
        return index < matrix.rows() ? Four.of(matrix.row(index)) : new Four();
    }

    /** Writes M v, which may replace v. */
    void apply(Four v, Four product) {
        product.set(row0.dot(v), row1.dot(v), row2.dot(v), row3.dot(v));
    }

    /** Adds M v to a sum, for a v of two entries. */
    void addProduct(double v0, double v1, Four sum) {
        sum.set(
                sum.v0 + row0.dotTwo(v0, v1),
                sum.v1 + row1.dotTwo(v0, v1),
                sum.v2 + row2.dotTwo(v0, v1),
                sum.v3 + row3.dotTwo(v0, v1));
    }

    /** Returns vᵀ M v. */
    double quadratic(Four v) {
        return 0 + v.v0 * row0.dot(v) + v.v1 * row1.dot(v) + v.v2 * row2.dot(v) + v.v3 * row3.dot(v);
    }
}
