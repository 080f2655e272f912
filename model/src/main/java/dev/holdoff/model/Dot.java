package dev.holdoff.model;

/** The dot product, summed from left to right. A tick's vectors are so short that a loop costs more than its sums. */
public final class Dot {
    private Dot() {}

    /** Returns the product of {@code count} entries of each array, from the given places on. The count is 1 or more. */
    public static double of(double[] a, int i, double[] b, int j, int count) {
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
}
