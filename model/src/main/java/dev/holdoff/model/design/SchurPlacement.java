package dev.holdoff.model.design;

import dev.holdoff.model.Matrix;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * Places poles by building the closed loop's real Schur form, one real pole or one complex pair at a time. Each step finds states
 * Y and inputs U with A Y + B U = Y Λ in the space that is left, and then removes Y from that space. Only orthogonal
 * transformations touch A, and repeated poles need no special case.
 */
final class SchurPlacement {
    private SchurPlacement() {}

    /**
     * Returns a gain that places the poles.
     *
     * @param reached an orthonormal basis of the controllable subspace, as columns
     * @param poles the real poles, and one of each complex pair
     * @param wishes a column for each pole, two for a pair; where several inputs leave a choice, Y is taken near these
     * @throws IllegalArgumentException if a step is singular
     */
    static Matrix gain(Matrix a, Matrix b, Matrix reached, List<Matrix.Eigenvalue> poles, Matrix wishes) {
        int m = b.columns();
        Matrix gain = Matrix.zero(m, a.rows());
        Matrix left = reached;
        for (Matrix.Eigenvalue pole : poles) {
            int k = left.columns();
            int width = pole.imaginary() == 0 ? 1 : 2;
            Matrix shifted = a.congruence(left).minus(Matrix.identity(k).times(pole.real()));
            // With fast sampling A − λI is tiny; the scale keeps it level with B.
            double largest = Math.max(shifted.largestEntry(), Math.abs(pole.imaginary()));
            double scale = largest > 0 ? largest : 1;
            Matrix equations = shifted.times(1 / scale).hstack(left.transposed().times(b));
            Matrix wished = left.transposed()
                    .times(wishes.block(0, reached.columns() - k, a.rows(), width))
                    .vstack(Matrix.zero(m, width));
            Matrix solution = width == 1
                    ? nearestSolution(equations, wished)
                    : nearestPair(equations, pole.imaginary() / scale, wished);
            Matrix y = solution.block(0, 0, k, width);
            Matrix u = solution.block(k, 0, m, width).times(scale);
            Matrix q = orthogonalFactor(y);
            Matrix taken = q.block(0, 0, k, width);
            // Y = taken R, so L Y = U asks for L = U R⁻¹ takenᵀ.
            gain = gain.plus(u.times(taken.transposed().times(y).solve(Matrix.identity(width)))
                    .times(left.times(taken).transposed()));
            if (k > width) {
                left = left.times(q.block(0, width, k, k - width));
            }
        }
        return gain;
    }

    /** Solves the complex equations in real form; the two columns are the real and the imaginary part. */
    private static Matrix nearestPair(Matrix equations, double imaginary, Matrix wished) {
        int k = equations.rows();
        int size = equations.columns();
        Matrix coupling = Matrix.identity(k).times(imaginary).hstack(Matrix.zero(k, size - k));
        Matrix both = nearestSolution(
                equations.hstack(coupling).vstack(coupling.times(-1).hstack(equations)),
                Matrix.column(wished.transposed().entries()));
        return both.block(0, 0, size, 1).hstack(both.block(size, 0, size, 1));
    }

    /** Returns the projection of a vector on the null space of equations that have full row rank, scaled to entries up to 1. */
    private static Matrix nearestSolution(Matrix equations, Matrix wished) {
        int size = equations.columns();
        Matrix nullSpace =
                orthogonalFactor(equations.transposed()).block(0, equations.rows(), size, size - equations.rows());
        Matrix solution = nullSpace.times(nullSpace.transposed().times(wished));
        return solution.times(1 / solution.largestEntry());
    }

    /** Returns the square Q of a QR decomposition. */
    private static Matrix orthogonalFactor(Matrix tall) {
        var qr = DecompositionFactory_DDRM.qr(tall.rows(), tall.columns());
        if (!qr.decompose(DMatrixRMaj.wrap(tall.rows(), tall.columns(), tall.entries()))) {
            throw new IllegalArgumentException("a matrix is singular");
        }
        DMatrixRMaj q = qr.getQ(null, false);
        return Matrix.of(IntStream.range(0, q.numRows)
                .mapToObj(i -> IntStream.range(0, q.numCols)
                        .mapToDouble(j -> q.get(i, j))
                        .toArray())
                .toArray(double[][]::new));
    }
}
