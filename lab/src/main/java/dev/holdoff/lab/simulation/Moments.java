package dev.holdoff.lab.simulation;

import java.util.stream.IntStream;

/** The mean and spread over runs of several quantities at once. Adding in a fixed order gives fixed bits. */
final class Moments {
    /** The value at which {@link #cappedMean} stops counting. */
    static final double CAP = 32;

    // The numbers that are kept of each quantity.
    private static final int FIRST = 0;
    private static final int SUM = 1;
    private static final int SQUARES = 2;
    private static final int CAPPED = 3;
    private static final int WIDTH = 4;

    private final double[] numbers;
    private final int start;
    private final int stride;
    private long count;

    Moments(int quantities) {
        this(new double[quantities * WIDTH], 0, WIDTH);
    }

    private Moments(double[] numbers, int start, int stride) {
        this.numbers = numbers;
        this.start = start;
        this.stride = stride;
    }

    /** Returns a view of every so many of the quantities, from one on. It counts its runs by itself. */
    Moments every(int step, int first) {
        return new Moments(numbers, at(first), stride * step);
    }

    /**
     * Adds runs to one quantity, in blocks of a given length.
     *
     * @param leads whether no run came before
     */
    void add(int quantity, double[] values, int from, int to, int runsInBlock, boolean leads) {
        if (leads) {
            numbers[at(quantity) + FIRST] = values[from];
        }
        for (int block = from; block < to; block += runsInBlock) {
            addBlock(at(quantity), values, block, Math.min(to, block + runsInBlock));
        }
    }

    /** Sums are of differences from a first run, so a large mean does not cancel a small variance away. */
    private void addBlock(int at, double[] values, int from, int to) {
        double origin = values[from];
        double sum = 0;
        double squares = 0;
        double capped = origin > CAP ? CAP : origin;
        for (int run = from + 1; run < to; run++) {
            double difference = values[run] - origin;
            sum += difference;
            squares += difference * difference;
            capped += values[run] > CAP ? CAP : values[run];
        }
        double shift = origin - numbers[at + FIRST];
        double runs = to - from;
        numbers[at + SQUARES] += squares + shift * (2 * sum + runs * shift);
        numbers[at + SUM] += sum + runs * shift;
        numbers[at + CAPPED] += capped;
    }

    private int at(int quantity) {
        return start + quantity * stride;
    }

    /** Counts runs that have been added to every quantity. */
    void countRuns(int runs) {
        count += runs;
    }

    long count() {
        return count;
    }

    double mean(int i) {
        return numbers[at(i) + FIRST] + numbers[at(i) + SUM] / (double) count;
    }

    double cappedMean(int i) {
        return numbers[at(i) + CAPPED] / (double) count;
    }

    /** Returns NaN for a single run. */
    double standardError(int i) {
        double runs = (double) count;
        double sum = numbers[at(i) + SUM];
        return Math.sqrt(Math.max(0, numbers[at(i) + SQUARES] - sum * (sum / runs)) / (runs - 1) / runs);
    }

    double[] means() {
        return quantities().mapToDouble(this::mean).toArray();
    }

    double[] standardErrors() {
        return quantities().mapToDouble(this::standardError).toArray();
    }

    private IntStream quantities() {
        return IntStream.range(0, numbers.length / stride);
    }
}
