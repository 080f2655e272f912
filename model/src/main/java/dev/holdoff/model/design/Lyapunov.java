package dev.holdoff.model.design;

import dev.holdoff.model.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Discrete Lyapunov equations. Each series is summed by doubling its number of terms, which is quick even near ρ = 1. */
public final class Lyapunov {
    private static final int MAX_DOUBLINGS = 64;

    private Lyapunov() {}

    /** Returns X = Q + Fᵀ X F, for a stable F. */
    public static Matrix solve(Matrix f, Matrix q) {
        Matrix x = coupled(List.of(q), Matrix.scalar(1), f, 1).get(0);
        return x.plus(x.transposed()).times(0.5);
    }

    /**
     * Returns V[i] = Q[i] + Σⱼ K[j][i] Fᵀ V[j] F.
     *
     * @param growth at least ρ(F)²; it moves from F into K, so that neither power overflows
     * @throws IllegalArgumentException if the series does not converge
     */
    public static List<Matrix> coupled(List<Matrix> q, Matrix k, Matrix f, double growth) {
        Matrix moves = k.times(growth);
        Matrix dynamics = f.times(1 / Math.sqrt(growth));
        List<Matrix> v = q;
        for (int round = 0; round < MAX_DOUBLINGS; round++) {
            double reach = dynamics.largestEntry() * f.rows();
            if (moves.largestEntry() * reach * reach < 1e-30) {
                return v;
            }
            List<Matrix> sum = v;
            List<Matrix> further = stepBack(sum, moves, dynamics);
            v = IntStream.range(0, sum.size())
                    .mapToObj(i -> sum.get(i).plus(further.get(i)))
                    .toList();
            moves = moves.times(moves);
            dynamics = dynamics.times(dynamics);
        }
        throw new IllegalArgumentException("the loop is too close to unstable for its second moment to be computed");
    }

    /** Returns, for each i, Σⱼ moves[j][i] Fᵀ V[j] F. */
    public static List<Matrix> stepBack(List<Matrix> v, Matrix moves, Matrix f) {
        Matrix flat =
                Matrix.of(v.stream().map(each -> each.congruence(f).entries()).toArray(double[][]::new));
        Matrix mixed = moves.transposed().times(flat);
        return IntStream.range(0, v.size())
                .mapToObj(i -> square(mixed.row(i), f.rows()))
                .toList();
    }

    private static Matrix square(double[] entries, int n) {
        return Matrix.of(IntStream.range(0, n)
                .mapToObj(i -> Arrays.copyOfRange(entries, i * n, (i + 1) * n))
                .toArray(double[][]::new));
    }
}
