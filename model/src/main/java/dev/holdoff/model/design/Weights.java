package dev.holdoff.model.design;

import dev.holdoff.model.Matrix;
import java.util.stream.IntStream;

/** The weight W that defines the size xᵀ W x of a state, and tests of definiteness. */
public final class Weights {
    private static final double ROUNDING = 1e-12;

    private Weights() {}

    /**
     * {@return the default weight: 1 for one state, and otherwise the W with Āᵀ W Ā / c² − W = −I}
     *
     * @param closedLoop Ā
     * @param rate c, the objective's rate per tick
     * @throws IllegalArgumentException if there are several states and ρ(Ā) is not below c
     */
    public static Matrix byDefault(Matrix closedLoop, double rate) {
        return closedLoop.rows() == 1
                ? Matrix.scalar(1)
                : Lyapunov.solve(closedLoop.times(1 / rate), Matrix.identity(closedLoop.rows()));
    }

    /**
     * {@return whether Āᵀ W Ā ≺ c² W, so that the size shrinks faster than the envelope on every undisturbed tick}
     *
     * @param weight W
     * @param closedLoop Ā
     * @param rate c, the objective's rate per tick
     */
    public static boolean shrinks(Matrix weight, Matrix closedLoop, double rate) {
        return definite(weight.times(rate * rate).minus(weight.congruence(closedLoop)));
    }

    /**
     * {@return whether a matrix is positive definite by more than rounding, whatever the units of the states}
     *
     * @param symmetric a symmetric matrix; if it is not finite, the answer is false
     */
    public static boolean definite(Matrix symmetric) {
        return leastScaledEigenvalue(symmetric) > ROUNDING;
    }

    /**
     * {@return whether a matrix is positive semidefinite to within rounding, whatever the units of the states}
     *
     * @param symmetric a symmetric matrix; if it is not finite, the answer is false
     */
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
