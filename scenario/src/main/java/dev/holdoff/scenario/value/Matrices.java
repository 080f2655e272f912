package dev.holdoff.scenario.value;

import dev.holdoff.model.Matrix;
import dev.holdoff.model.design.Weights;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Node;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the matrices of a plant and its design. Each method reports what is wrong, and then returns null. */
public final class Matrices {
    /** The most states, and the most inputs. */
    public static final int MAX_SIDE = 32;

    /** Squares of numbers up to this size are finite. */
    public static final Function<Node, Double> ENTRY =
            Numerals.real(v -> Math.abs(v) <= 1e150, "a number from -1e150 to 1e150");

    private Matrices() {}

    public static @Nullable Matrix read(Field key) {
        Cells cells = key.read(Cells::of);
        if (cells != null && Math.max(cells.rows(), cells.columns()) > MAX_SIDE) {
            key.problem("a plant may have " + MAX_SIDE + " states and " + MAX_SIDE + " inputs at most");
            return null;
        }
        return cells == null ? null : cells.read(key, ENTRY::apply);
    }

    /** Checks the shape. One row or one column is turned as needed, since a list does not say which it is. */
    public static @Nullable Matrix shaped(Field key, @Nullable Matrix matrix, int rows, int columns, String why) {
        if (matrix == null || (matrix.rows() == rows && matrix.columns() == columns)) {
            return matrix;
        }
        if (Math.min(rows, columns) == 1 && matrix.rows() == columns && matrix.columns() == rows) {
            return matrix.transposed();
        }
        if (Math.min(rows, columns) == 1 && isWrappedList(key, matrix, rows * columns)) {
            Matrix row = Matrix.of(new double[][] {matrix.entries()});
            return rows == 1 ? row : row.transposed();
        }
        key.problem("this is " + matrix.rows() + "×" + matrix.columns() + ", but must be " + rows + "×" + columns + ": "
                + why);
        return null;
    }

    /**
     * Reads a covariance or a weight. A list is its diagonal, and a number that multiple of the identity.
     *
     * @param size 0 if unknown
     */
    public static @Nullable Matrix symmetric(Field key, int size, String what, boolean definite) {
        Matrix written = read(key);
        if (written == null || size == 0) {
            return null;
        }
        double[] entries = written.entries();
        Matrix matrix = entries.length == 1
                ? Matrix.identity(size).times(entries[0])
                : entries.length == size
                                && (Math.min(written.rows(), written.columns()) == 1
                                        || isWrappedList(key, written, size))
                        ? Matrix.diagonal(entries)
                        : shaped(
                                key,
                                written,
                                size,
                                size,
                                "give " + what + " in full, or its diagonal as a list of " + size);
        if (matrix == null || !isSymmetric(key, matrix, what)) {
            return null;
        }
        Matrix even = matrix.equals(matrix.transposed())
                ? matrix
                : matrix.plus(matrix.transposed()).times(0.5);
        if (definite ? Weights.definite(even) : Weights.semidefinite(even)) {
            return even;
        }
        key.problem(
                size == 1
                        ? what + " must be " + (definite ? "above 0" : "0 or more") + ", but is "
                                + Echo.rounded(entries[0])
                        : what + " must be positive " + (definite ? "definite" : "semidefinite")
                                + ", but has the eigenvalue " + Echo.rounded(even.leastSymmetricEigenvalue()));
        return null;
    }

    /** NumPy's print of a long list can look like a matrix, and only the size that is needed tells them apart. */
    private static boolean isWrappedList(Field key, Matrix written, int size) {
        Cells cells = written.entries().length == size ? key.read(Cells::of) : null;
        return cells != null && cells.mayBeOneRow();
    }

    private static boolean isSymmetric(Field key, Matrix matrix, String what) {
        for (int i = 0; i < matrix.rows(); i++) {
            for (int j = 0; j < i; j++) {
                if (Math.abs(matrix.get(i, j) - matrix.get(j, i))
                        > 1e-9 * Math.sqrt(Math.abs(matrix.get(i, i) * matrix.get(j, j)))) {
                    key.problem(what + " must be symmetric, but row " + (i + 1) + ", column " + (j + 1) + " is "
                            + Echo.rounded(matrix.get(i, j)) + " and its mirror image "
                            + Echo.rounded(matrix.get(j, i)));
                    return false;
                }
            }
        }
        return true;
    }
}
