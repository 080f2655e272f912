package dev.holdoff.lab.simulation;

/** The mean and spread over runs of several quantities at once. Adding in a fixed order gives fixed bits. */
final class Moments {
    /** The value at which {@link #cappedMean} stops counting. */
    static final double CAP = 32;

    private final double[] first;
    private final double[] sum;
    private final double[] sumOfSquares;
    private final double[] cappedSum;
    private long count;

    Moments(int quantities) {
        first = new double[quantities];
        sum = new double[quantities];
        cappedSum = new double[quantities];
        sumOfSquares = new double[quantities];
    }

    /**
     * Adds a block of runs to one quantity. Sums are of differences from a first run, so a large mean does not cancel a small variance away.
     *
     * @param leads whether no block came before
     */
    void addBlock(int quantity, double[] values, int from, int to, boolean leads) {
        double origin = values[from];
        double blockSum = 0;
        double blockSquares = 0;
        double blockCapped = origin > CAP ? CAP : origin;
        for (int run = from + 1; run < to; run++) {
            double difference = values[run] - origin;
            blockSum += difference;
            blockSquares += difference * difference;
            blockCapped += values[run] > CAP ? CAP : values[run];
        }
        cappedSum[quantity] += blockCapped;
        if (leads) {
            first[quantity] = origin;
        }
        double shift = origin - first[quantity];
        double runs = to - from;
        sumOfSquares[quantity] += blockSquares + shift * (2 * blockSum + runs * shift);
        sum[quantity] += blockSum + runs * shift;
    }

    /** Counts runs that have been added to every quantity. */
    void countRuns(int runs) {
        count += runs;
    }

    long count() {
        return count;
    }

    double mean(int i) {
        return first[i] + sum[i] / (double) count;
    }

    double cappedMean(int i) {
        return cappedSum[i] / (double) count;
    }

    /** Returns NaN for a single run. */
    double standardError(int i) {
        double runs = (double) count;
        return Math.sqrt(Math.max(0, sumOfSquares[i] - sum[i] * (sum[i] / runs)) / (runs - 1) / runs);
    }
}
