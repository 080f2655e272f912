package dev.holdoff.model;

/** Arithmetic on a tick's vectors. They are so short that a loop costs more than its sums, so the first entries take none. */
public final class Vectors {
    private Vectors() {}

    /** Copies one array into another of the same length, which is 1 or more. */
    public static void copy(double[] from, double[] to) {
        if (to.length == 1) {
            to[0] = from[0];
        } else if (to.length == 4) {
            to[3] = from[3];
            to[2] = from[2];
            to[1] = from[1];
            to[0] = from[0];
        } else {
            System.arraycopy(from, 0, to, 0, to.length);
        }
    }

    /** Returns the dot product of {@code count} entries of each array, from the given places on, summed from left to right. The count is 1 or more. */
    public static double dot(double[] a, int i, double[] b, int j, int count) {
        double sum = a[i] * b[j];
        if (count > 1) {
            sum += a[i + 1] * b[j + 1];
        }
        if (count > 2) {
            sum += a[i + 2] * b[j + 2];
        }
        if (count > 3) {
            sum += a[i + 3] * b[j + 3];
        }
        return count > 4 ? rest(sum, a, i, b, j, count) : sum;
    }

    private static double rest(double first, double[] a, int i, double[] b, int j, int count) {
        double sum = first;
        for (int k = 4; k < count; k++) {
            sum += a[i + k] * b[j + k];
        }
        return sum;
    }

    /** Writes a − b into a third array of the same length, which is 1 or more. */
    public static void subtract(double[] a, double[] b, double[] difference) {
        if (difference.length == 1) {
            difference[0] = a[0] - b[0];
        } else if (difference.length == 4) {
            difference[3] = a[3] - b[3];
            difference[2] = a[2] - b[2];
            difference[1] = a[1] - b[1];
            difference[0] = a[0] - b[0];
        } else {
            for (int i = 0; i < difference.length; i++) {
                difference[i] = a[i] - b[i];
            }
        }
    }
}
