package dev.holdoff.model.design;

import dev.holdoff.model.Matrix;
import java.util.Arrays;
import org.hipparchus.linear.MatrixUtils;

/** A continuous plant ẋ = A x + B u, as seen once a period while the input is held. */
public record Discretization(Matrix a, Matrix b) {
    /** The two matrices are the top row of exp([A B; 0 0] T). */
    public static Discretization zeroOrderHold(Matrix a, Matrix b, double seconds) {
        int n = a.rows();
        Matrix joined =
                a.hstack(b).vstack(Matrix.zero(b.columns(), n + b.columns())).times(seconds);
        // The library's Padé approximant is exact to rounding only for a small argument.
        int halvings = Math.max(0, Math.getExponent(joined.largestEntry() * joined.rows()) + 3);
        double[][] rows = new double[joined.rows()][];
        Arrays.setAll(rows, joined.times(Math.scalb(1.0, -halvings))::row);
        Matrix exponential = Matrix.of(MatrixUtils.matrixExponential(MatrixUtils.createRealMatrix(rows))
                .getData());
        for (int i = 0; i < halvings; i++) {
            exponential = exponential.times(exponential);
        }
        return new Discretization(exponential.block(0, 0, n, n), exponential.block(0, n, n, b.columns()));
    }
}
