package dev.holdoff.lab.simulation;

import java.util.Arrays;

/** The mean and spread over runs of several quantities at once. Merging in a fixed order gives fixed bits. */
final class Moments {
    private final double[] first;
    private final double[] sum;
    private final double[] sumOfSquares;
    private long count;

    Moments(int quantities) {
        first = new double[quantities];
        sum = new double[quantities];
        sumOfSquares = new double[quantities];
    }

    /** Sums are of differences from the first run, so a large mean does not cancel a small variance away. */
    void add(double[] values) {
        if (count++ == 0) {
            System.arraycopy(values, 0, first, 0, first.length);
            Arrays.fill(sum, 0);
            Arrays.fill(sumOfSquares, 0);
            return;
        }
        for (int i = 0; i < first.length; i++) {
            double difference = values[i] - first[i];
            sum[i] += difference;
            sumOfSquares[i] += difference * difference;
        }
    }

    /** Takes over the runs of another, which is left empty. */
    void absorb(Moments other) {
        if (count == 0) {
            System.arraycopy(other.first, 0, first, 0, first.length);
        }
        double runs = (double) other.count;
        for (int i = 0; i < first.length; i++) {
            double shift = other.first[i] - first[i];
            sumOfSquares[i] += other.sumOfSquares[i] + shift * (2 * other.sum[i] + runs * shift);
            sum[i] += other.sum[i] + runs * shift;
        }
        count += other.count;
        other.count = 0;
    }

    long count() {
        return count;
    }

    double mean(int i) {
        return first[i] + sum[i] / (double) count;
    }

    /** Returns NaN for a single run. */
    double standardError(int i) {
        double runs = (double) count;
        return Math.sqrt(Math.max(0, sumOfSquares[i] - sum[i] * (sum[i] / runs)) / (runs - 1) / runs);
    }
}
