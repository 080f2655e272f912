package dev.holdoff.model.design;

import dev.holdoff.model.Matrix;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Whether any feedback can stabilise a plant. */
public final class Controllability {
    /** A direction whose scaled component outside the controllable subspace is below this adds nothing to it. */
    private static final double RANK_TOLERANCE = 1e-11;

    private Controllability() {}

    /**
     * {@return the largest magnitude of an uncontrollable pole, or 0 if there is none} A plant in discrete time is
     * stabilisable if this is below 1.
     *
     * @param a the dynamics A
     * @param b the input matrix B
     * @throws IllegalArgumentException if the eigenvalues cannot be computed
     */
    public static double uncontrollablePole(Matrix a, Matrix b) {
        return unreachedDynamics(a, b).spectralRadius();
    }

    /** Returns A, projected on the directions that no input reaches. */
    static Matrix unreachedDynamics(Matrix a, Matrix b) {
        List<Matrix> directions = directions(a, b);
        Matrix unreached = Matrix.identity(a.rows());
        for (Matrix unit : directions) {
            unreached = unreached.minus(unit.times(unit.transposed()));
        }
        return directions.size() == a.rows() ? Matrix.zero(a.rows(), a.rows()) : a.congruence(unreached);
    }

    /** Returns an orthonormal basis of the controllable subspace, as columns. */
    static List<Matrix> directions(Matrix a, Matrix b) {

        int n = a.rows();
        List<Matrix> directions = new ArrayList<>();
        Matrix unreached = Matrix.identity(n);
        Deque<Matrix> candidates = new ArrayDeque<>();
        for (int j = 0; j < b.columns(); j++) {
            Matrix column = b.block(0, j, n, 1);
            candidates.add(column.times(1 / Math.max(Double.MIN_NORMAL, column.largestEntry())));
        }
        while (!candidates.isEmpty() && directions.size() < n) {
            // Projecting twice keeps the directions orthogonal to the last bit.
            Matrix fresh = unreached.times(unreached.times(candidates.remove()));
            double length = Math.sqrt(fresh.transposed().times(fresh).get(0, 0));
            if (length > RANK_TOLERANCE) {
                Matrix unit = fresh.times(1 / length);
                directions.add(unit);
                unreached = unreached.minus(unit.times(unit.transposed()));
                candidates.add(a.times(unit).times(1 / Math.max(Double.MIN_NORMAL, a.largestEntry())));
            }
        }
        return directions;
    }
}
