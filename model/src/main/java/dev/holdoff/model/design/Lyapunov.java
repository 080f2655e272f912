package dev.holdoff.model.design;

import dev.holdoff.model.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Discrete Lyapunov equations. Each series is summed by doubling its number of terms, which is quick even near ρ = 1. */
public final class Lyapunov {
    private static final int MAX_DOUBLINGS = 64;

    private Lyapunov() {}

    /**
     * {@return the solution of X = Q + Fᵀ X F}
     *
     * @param f F, with ρ(F) below 1
     * @param q Q, symmetric
     * @throws IllegalArgumentException if the series does not converge
     */
    public static Matrix solve(Matrix f, Matrix q) {
        Matrix x = coupled(List.of(q), Matrix.scalar(1), f, 1).get(0);
        return x.plus(x.transposed()).times(0.5);
    }

    /**
     * {@return the solution of the coupled equations V[i] = Q[i] + Σⱼ K[j][i] Fᵀ V[j] F}
     *
     * @param q Q[i], for each state i of a Markov chain
     * @param k K, whose entry (j, i) is the probability weight of a transition from i to j
     * @param f F, the dynamics over one tick
     * @param growth a positive scale of at least ρ(F)²; K is multiplied by it and F divided by its root, so that the
     *     powers of F do not overflow
     * @throws IllegalArgumentException if the series does not converge
     */
    public static List<Matrix> coupled(List<Matrix> q, Matrix k, Matrix f, double growth) {
        Matrix transition = k.times(growth);
        Matrix dynamics = f.times(1 / Math.sqrt(growth));
        List<Matrix> v = q;
        for (int round = 0; round < MAX_DOUBLINGS; round++) {
            double reach = dynamics.largestEntry() * f.rows();
            if (transition.largestEntry() * reach * reach < 1e-30) {
                return v;
            }
            List<Matrix> sum = v;
            List<Matrix> further = stepBack(sum, transition, dynamics);
            v = IntStream.range(0, sum.size())
                    .mapToObj(i -> sum.get(i).plus(further.get(i)))
                    .toList();
            transition = transition.times(transition);
            dynamics = dynamics.times(dynamics);
        }
        throw new IllegalArgumentException("the loop is too close to unstable for its second moment to be computed");
    }

    /**
     * {@return the expected quadratic cost one tick earlier: for each i, Σⱼ P[j][i] Fᵀ V[j] F}
     *
     * @param v V[j], for each state j of a Markov chain
     * @param transition P, whose entry (j, i) is the probability weight of a transition from i to j
     * @param f F, the dynamics over one tick
     */
    public static List<Matrix> stepBack(List<Matrix> v, Matrix transition, Matrix f) {
        Matrix flat =
                Matrix.of(v.stream().map(each -> each.congruence(f).entries()).toArray(double[][]::new));
        Matrix mixed = transition.transposed().times(flat);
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
