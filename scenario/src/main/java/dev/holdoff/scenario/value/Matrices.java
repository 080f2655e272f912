package dev.holdoff.scenario.value;

import dev.holdoff.model.Matrix;
import dev.holdoff.model.design.Weights;
import dev.holdoff.scenario.yaml.Checked;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Node;
import java.util.function.Function;

/** Reads the matrices of a plant and its design. */
public final class Matrices {
    /** The most states, and the most inputs. */
    public static final int MAX_SIDE = 32;

    /** Squares of numbers up to this size are finite. */
    public static final Function<Node, Double> ENTRY =
            Numerals.real(v -> Math.abs(v) <= 1e150, "a number from -1e150 to 1e150");

    private Matrices() {}

    public static Checked<Matrix> read(Field key) {
        return key.read(Cells::of).map(cells -> {
            if (Math.max(cells.rows(), cells.columns()) > MAX_SIDE) {
                throw key.refuse("a plant may have " + MAX_SIDE + " states and " + MAX_SIDE + " inputs at most");
            }
            return cells.read(key, ENTRY::apply);
        });
    }

    /** Checks the shape. One row or one column is turned as needed, since a list does not say which it is. */
    public static Matrix shaped(Field key, Matrix matrix, int rows, int columns, String why) {
        if (matrix.rows() == rows && matrix.columns() == columns) {
            return matrix;
        }
        if (Math.min(rows, columns) == 1 && matrix.rows() == columns && matrix.columns() == rows) {
            return matrix.transposed();
        }
        if (Math.min(rows, columns) == 1 && isWrappedList(key, matrix, rows * columns)) {
            Matrix row = Matrix.of(new double[][] {matrix.entries()});
            return rows == 1 ? row : row.transposed();
        }
        throw key.refuse("this is " + matrix.rows() + "×" + matrix.columns() + ", but must be " + rows + "×" + columns
                + ": " + why);
    }

    /** Checks a matrix with a column for each state, and any number of rows, each of which is called an output of some kind. */
    public static Matrix outputs(Field key, Matrix written, int states, String output) {
        int rows = states == 1 ? written.entries().length : written.columns() == 1 ? 1 : written.rows();
        return shaped(key, written, rows, states, "a row for each " + output + ", and a column for each state");
    }

    /** Checks a covariance or a weight. A list is its diagonal, and a number that multiple of the identity. */
    public static Matrix symmetric(Field key, Matrix written, int size, String what, boolean definite) {
        double[] entries = written.entries();
        boolean list = Math.min(written.rows(), written.columns()) == 1 || isWrappedList(key, written, size);
        Matrix matrix = entries.length == 1
                ? Matrix.identity(size).times(entries[0])
                : list && entries.length == size
                        ? Matrix.diagonal(entries)
                        : shaped(
                                key,
                                written,
                                size,
                                size,
                                "give " + what + " in full, or its diagonal as a list of " + size);
        requireSymmetric(key, matrix, what);
        Matrix even = matrix.equals(matrix.transposed())
                ? matrix
                : matrix.plus(matrix.transposed()).times(0.5);
        if (definite ? Weights.definite(even) : Weights.semidefinite(even)) {
            return even;
        }
        throw key.refuse(
                size == 1
                        ? what + " must be " + (definite ? "above 0" : "0 or more") + ", but is "
                                + Echo.rounded(entries[0])
                        : what + " must be positive " + (definite ? "definite" : "semidefinite")
                                + ", but has the eigenvalue " + Echo.rounded(even.leastSymmetricEigenvalue()));
    }

    /** NumPy's print of a long list can look like a matrix, and only the size that is needed tells them apart. */
    private static boolean isWrappedList(Field key, Matrix written, int size) {
        return written.entries().length == size && key.read(Cells::of).get().mayBeOneRow();
    }

    private static void requireSymmetric(Field key, Matrix matrix, String what) {
        for (int i = 0; i < matrix.rows(); i++) {
            for (int j = 0; j < i; j++) {
                if (Math.abs(matrix.get(i, j) - matrix.get(j, i))
                        > 1e-9 * Math.sqrt(Math.abs(matrix.get(i, i) * matrix.get(j, j)))) {
                    throw key.refuse(what + " must be symmetric, but row " + (i + 1) + ", column " + (j + 1) + " is "
                            + Echo.rounded(matrix.get(i, j)) + " and its mirror image "
                            + Echo.rounded(matrix.get(j, i)));
                }
            }
        }
    }
}
