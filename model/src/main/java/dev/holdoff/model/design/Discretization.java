package dev.holdoff.model.design;

import dev.holdoff.model.Matrix;
import java.util.Arrays;
import org.hipparchus.linear.MatrixUtils;

/**
 * The discrete-time form x[k+1] = A x[k] + B u[k] of a continuous plant.
 *
 * @param a the dynamics over one sampling period
 * @param b the input matrix over one sampling period
 */
public record Discretization(Matrix a, Matrix b) {
    /**
     * Discretises ẋ = A x + B u for an input that is held over each period T.
     *
     * @param a the continuous dynamics A, per second
     * @param b the continuous input matrix B, per second
     * @param seconds the sampling period T, in seconds
     * @return the two blocks of the top row of exp([A B; 0 0] T), which are not finite if it overflows
     */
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
