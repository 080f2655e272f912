package dev.holdoff.model.design;

import dev.holdoff.model.Matrix;

/** The discrete linear-quadratic regulator. */
public final class Lqr {
    private static final int MAX_DOUBLINGS = 64;

    private Lqr() {}

    /**
     * {@return the L, in u = L x, that minimises Σ xᵀQx + uᵀRu: L = −(R + BᵀPB)⁻¹ BᵀPA} Note the sign: many texts write
     * u = −K x.
     *
     * @param a the dynamics A, in discrete time
     * @param b the input matrix B
     * @param q the state cost Q, symmetric and positive semidefinite
     * @param r the input cost R, symmetric and positive definite
     * @throws IllegalArgumentException if {@link #riccati} fails, or its solution is inaccurate through rounding
     */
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
     * {@return the solution of the Riccati equation P = Q + AᵀPA − AᵀPB (R + BᵀPB)⁻¹ BᵀPA} It is found by the doubling
     * algorithm.
     *
     * @param a the dynamics A, in discrete time
     * @param b the input matrix B
     * @param q the state cost Q, symmetric and positive semidefinite
     * @param r the input cost R, symmetric and positive definite
     * @throws IllegalArgumentException if R is singular, or the iteration does not converge because the cost is
     *     unbounded
     */
    public static Matrix riccati(Matrix a, Matrix b, Matrix q, Matrix r) {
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
}
