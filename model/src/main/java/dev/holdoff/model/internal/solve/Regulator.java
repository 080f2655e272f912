package dev.holdoff.model.internal.solve;

import dev.holdoff.model.Matrix;
import java.util.ArrayDeque;
import java.util.Deque;

/** The discrete linear-quadratic regulator, and whether any feedback can stabilise a plant. */
public final class Regulator {
    private static final int MAX_DOUBLINGS = 64;

    /** A direction that the inputs reach more weakly than this counts as out of reach. */
    private static final double REACH = 1e-11;

    private Regulator() {}

    /** Returns the L, in u = L x, that minimises Σ xᵀQx + uᵀRu: L = −(R + BᵀPB)⁻¹ BᵀPA. */
    public static Matrix gain(Matrix a, Matrix b, Matrix q, Matrix r) {
        Matrix p = riccati(a, b, q, r);
        Matrix gain =
                r.plus(p.congruence(b)).solve(b.transposed().times(p).times(a)).times(-1);
        Matrix residual = q.plus(r.congruence(gain))
                .plus(p.congruence(a.plus(b.times(gain))))
                .minus(p);
        if (!(residual.largestEntry() <= 1e-6 * p.largestEntry())) {
            throw new IllegalArgumentException("rounding has spoilt the solution of the Riccati equation");
        }
        return gain;
    }

    /**
     * Returns P = Q + AᵀPA − AᵀPB (R + BᵀPB)⁻¹ BᵀPA. Each round doubles the horizon.
     *
     * @throws IllegalArgumentException if the cost has no limit
     */
    static Matrix riccati(Matrix a, Matrix b, Matrix q, Matrix r) {
        Matrix f = a;
        Matrix g = b.times(r.solve(b.transposed()));
        Matrix p = q;
        for (int round = 0; round < MAX_DOUBLINGS && Double.isFinite(p.largestEntry()); round++) {
            Matrix shared = Matrix.identity(a.rows()).plus(g.times(p));
            Matrix ahead = shared.solve(f);
            Matrix more = f.transposed().times(p).times(ahead);
            g = g.plus(shared.solve(g).congruence(f.transposed()));
            f = f.times(ahead);
            p = p.plus(more.plus(more.transposed()).times(0.5));
            if (more.largestEntry() <= 1e-17 * p.largestEntry()) {
                return p;
            }
        }
        throw new IllegalArgumentException("the Riccati equation has no solution that can be computed");
    }

    /** Returns the largest magnitude of a pole that no feedback can move, or 0. */
    public static double stuckPole(Matrix a, Matrix b) {
        int n = a.rows();
        Matrix unreached = Matrix.identity(n);
        Deque<Matrix> candidates = new ArrayDeque<>();
        for (int j = 0; j < b.columns(); j++) {
            Matrix column = b.block(0, j, n, 1);
            candidates.add(column.times(1 / Math.max(Double.MIN_NORMAL, column.largestEntry())));
        }
        for (int rank = 0; !candidates.isEmpty(); ) {
            // Projecting twice keeps the directions orthogonal to the last bit.
            Matrix fresh = unreached.times(unreached.times(candidates.remove()));
            double length = Math.sqrt(fresh.transposed().times(fresh).get(0, 0));
            if (length > REACH) {
                if (++rank == n) {
                    return 0;
                }
                Matrix unit = fresh.times(1 / length);
                unreached = unreached.minus(unit.times(unit.transposed()));
                candidates.add(a.times(unit).times(1 / Math.max(Double.MIN_NORMAL, a.largestEntry())));
            }
        }
        return a.congruence(unreached).spectralRadius();
    }
}
