package dev.holdoff.lab.simulation;

import java.util.stream.IntStream;

/** The values of X for the fraction up to state X: the bound times powers of a factor, from under x[0]² down to the bound. */
final class Levels {
    private static final int MOST = 48;

    private Levels() {}

    static double[] of(double start, double bound) {
        double factor = Math.max(2, StrictMath.exp((StrictMath.log(start) - StrictMath.log(bound)) / MOST));
        return IntStream.rangeClosed(-MOST, 0)
                .mapToDouble(step -> bound * StrictMath.pow(factor, -step))
                .filter(level -> level < start)
                .toArray();
    }
}
