package dev.holdoff.model.design;

import dev.holdoff.model.Matrix;
import java.util.stream.IntStream;

/** Symmetric matrices that measure sizes. */
public final class Weights {
    private static final double ROUNDING = 1e-12;

    private Weights() {}

    /** Returns 1 for one state, and otherwise the W with Āᵀ W Ā / c² − W = −I. It needs ρ(Ā) < c. */
    public static Matrix byDefault(Matrix closedLoop, double rate) {
        return closedLoop.rows() == 1
                ? Matrix.scalar(1)
                : Lyapunov.solve(closedLoop.times(1 / rate), Matrix.identity(closedLoop.rows()));
    }

    /** Returns whether Āᵀ W Ā ≺ c² W, so that the size shrinks faster than the envelope on every undisturbed tick. */
    public static boolean shrinks(Matrix weight, Matrix closedLoop, double rate) {
        return definite(weight.times(rate * rate).minus(weight.congruence(closedLoop)));
    }

    public static boolean definite(Matrix symmetric) {
        return leastScaledEigenvalue(symmetric) > ROUNDING;
    }

    public static boolean semidefinite(Matrix symmetric) {
        return leastScaledEigenvalue(symmetric) >= -1000 * ROUNDING;
    }

    /** The diagonal is scaled to ±1 first, so that the units of the states do not matter. */
    private static double leastScaledEigenvalue(Matrix symmetric) {
        double[] scales = IntStream.range(0, symmetric.rows())
                .mapToDouble(i -> Math.abs(symmetric.get(i, i)))
                .map(d -> d > 0 ? 1 / Math.sqrt(d) : 1e6)
                .toArray();
        Matrix scaled = symmetric.congruence(Matrix.diagonal(scales));
        return Double.isFinite(scaled.largestEntry()) ? scaled.leastSymmetricEigenvalue() : -1;
    }
}
