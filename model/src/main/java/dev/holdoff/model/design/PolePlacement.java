package dev.holdoff.model.design;

import dev.holdoff.model.Matrix;
import dev.holdoff.model.Matrix.Eigenvalue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/** The gain that gives a closed loop in discrete time the poles that are asked for. */
public final class PolePlacement {
    /** A placed pole may be off by this share of its distance from the unit circle. Rounding splits repeated poles widely. */
    private static final double PLACED = 0.1;

    /** The same share for a listed pole to count as one that no input moves. */
    private static final double FIXED = 0.01;

    private static final int MOST_TRIALS = 1500;
    private static final double MOST_WORK = 3e7;

    private PolePlacement() {}

    /**
     * {@return the L with which A + B L has these poles} Note the sign: most books write u = −K x, and L = −K. With one input
     * the gain is unique. With several, a bounded search prefers a small gain and a closed loop that is near to a normal matrix,
     * whose poles are insensitive. The result is the same on every JDK, and does not depend on the order of the poles.
     *
     * @param a the dynamics A, in discrete time
     * @param b the input matrix B
     * @param poles in the z-plane, inside the unit circle, and with complex ones in conjugate pairs; they may repeat. There is one
     *     for each state, but those that no input moves may all be left out.
     * @throws IllegalArgumentException if the poles are not as described, or rounding keeps them from being placed
     */
    public static Matrix gain(Matrix a, Matrix b, List<Eigenvalue> poles) {
        if (unpaired(poles).isPresent()) {
            throw new IllegalArgumentException("complex poles must come in conjugate pairs");
        }
        if (!poles.stream().allMatch(pole -> pole.magnitude() < 1)) {
            throw new IllegalArgumentException("every pole must lie inside the unit circle");
        }
        List<Matrix> directions = Controllability.directions(a, b);
        Matrix reached = directions.stream()
                .reduce(Matrix::hstack)
                .orElseThrow(() -> new IllegalArgumentException("no input acts on the plant, so no pole can be moved"));
        List<Eigenvalue> movable = movable(a, reached, poles);
        // Columns of one size make the search independent of the inputs' units.
        Matrix units = Matrix.diagonal(IntStream.range(0, b.columns())
                .mapToDouble(j -> b.block(0, j, b.rows(), 1).largestEntry())
                .map(largest -> largest > 0 ? 1 / largest : 0)
                .toArray());
        Matrix gain = units.times(search(a, b.times(units), reached, movable));
        if (!Double.isFinite(gain.largestEntry())
                || without(a.plus(b.times(gain)).congruence(reached).eigenvalues(), movable, PLACED)
                        .isEmpty()) {
            throw new IllegalArgumentException(
                    "these poles are so sensitive that rounding moves them; spread them out, or move them less far from the plant's own");
        }
        return gain;
    }

    /**
     * {@return a complex pole that is listed more often than its conjugate, if there is one}
     *
     * @param poles in the z-plane or the s-plane
     */
    public static Optional<Eigenvalue> unpaired(List<Eigenvalue> poles) {
        return poles.stream()
                .filter(pole ->
                        count(poles, pole.real(), pole.imaginary()) > count(poles, pole.real(), -pole.imaginary()))
                .findFirst();
    }

    /**
     * {@return z = exp(s h), the pole in the z-plane that sampling makes of one in the s-plane}
     *
     * @param pole s, per second
     * @param seconds h, the sampling period
     */
    public static Eigenvalue sampled(Eigenvalue pole, double seconds) {
        double magnitude = StrictMath.exp(pole.real() * seconds);
        double angle = pole.imaginary() * seconds;
        return new Eigenvalue(magnitude * StrictMath.cos(angle), magnitude * StrictMath.sin(angle));
    }

    private static long count(List<Eigenvalue> poles, double real, double imaginary) {
        return poles.stream()
                .filter(pole -> pole.real() == real && pole.imaginary() == imaginary)
                .count();
    }

    /** Returns the poles for the controllable part of the plant. */
    private static List<Eigenvalue> movable(Matrix a, Matrix reached, List<Eigenvalue> poles) {
        int n = a.rows();
        int rank = reached.columns();
        if (poles.size() == rank) {
            return poles;
        }
        if (rank == n) {
            throw new IllegalArgumentException(
                    "expected as many poles as states, which is " + n + ", but found " + poles.size());
        }
        // The projection has the poles that no input moves, and zeros, which come last.
        List<Eigenvalue> fixed = a.congruence(Matrix.identity(n).minus(reached.times(reached.transposed())))
                .eigenvalues()
                .subList(0, n - rank);
        return without(poles, fixed, FIXED)
                .filter(rest -> rest.size() == rank && unpaired(rest).isEmpty())
                .orElseThrow(() -> new IllegalArgumentException("the inputs can move only " + rank + " of this plant's "
                        + n + " poles; list just " + rank + ", or all " + n + " with the others where they are"));
    }

    /** Removes the nearest pole for each that is sought, or returns nothing if one has none near it. */
    private static Optional<List<Eigenvalue>> without(List<Eigenvalue> poles, List<Eigenvalue> sought, double share) {
        List<Eigenvalue> rest = new ArrayList<>(poles);
        for (Eigenvalue pole : sought) {
            Optional<Eigenvalue> nearest = rest.stream()
                    .min(Comparator.comparingDouble(other -> distance(pole, other)))
                    .filter(other -> distance(pole, other) <= share * (1 - pole.magnitude()));
            if (nearest.isEmpty()) {
                return Optional.empty();
            }
            rest.remove(nearest.get());
        }
        return Optional.of(rest);
    }

    private static double distance(Eigenvalue one, Eigenvalue other) {
        return StrictMath.hypot(one.real() - other.real(), one.imaginary() - other.imaginary());
    }

    /** Varies the Schur vectors at random and keeps each improvement. The step grows after one, and shrinks otherwise. */
    private static Matrix search(Matrix a, Matrix b, Matrix reached, List<Eigenvalue> poles) {
        List<Eigenvalue> upper = poles.stream()
                .filter(pole -> pole.imaginary() >= 0)
                .sorted(Comparator.comparingDouble(Eigenvalue::real).thenComparingDouble(Eigenvalue::imaginary))
                .toList();
        int n = a.rows();
        Matrix centred =
                a.minus(Matrix.identity(n).times(upper.get(upper.size() / 2).real()));
        // The sequence of java.util.Random is specified, and so the same everywhere.
        Random random = new Random(1);
        Matrix wishes = noise(random, n);
        Matrix best = SchurPlacement.gain(a, b, reached, upper, wishes);
        int trials = b.columns() == 1 ? 0 : (int) Math.min(MOST_TRIALS, MOST_WORK / StrictMath.pow(n, 4));
        double step = 1;
        for (int trial = 0; trial < trials; trial++) {
            Matrix varied = wishes.plus(noise(random, n).times(step));
            Matrix gain = SchurPlacement.gain(a, b, reached, upper, varied);
            if (cost(centred, b, gain) < cost(centred, b, best)) {
                best = gain;
                wishes = varied.times(1 / varied.largestEntry());
                step = Math.min(1, step * 1.5);
            } else {
                // A step that has become too small to matter starts afresh, which can leave a local minimum.
                step = step < 1e-3 ? 1 : step * 0.93;
            }
        }
        return best;
    }

    /** ‖Ā − μI‖² + ‖L‖² in the Frobenius norm. With the poles fixed, the first is a constant plus Ā's departure from normality. */
    private static double cost(Matrix centred, Matrix b, Matrix gain) {
        Matrix both = centred.plus(b.times(gain)).vstack(gain);
        return both.transposed().times(both).trace();
    }

    private static Matrix noise(Random random, int n) {
        double[][] entries = new double[n][n];
        for (double[] row : entries) {
            for (int j = 0; j < n; j++) {
                row[j] = 2 * random.nextDouble() - 1;
            }
        }
        return Matrix.of(entries);
    }
}
