package dev.holdoff.model.trigger;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The natural logarithm from a table, without the call that {@link Math#log} makes, for callers that only round it. */
final class RoughLog {
    /** The result is never further than this from the true one. */
    static final double ERROR = 1e-8;

    private static final int BITS = 8;
    private static final int FRACTION_BITS = 52;
    private static final double LOG_TWO = StrictMath.log(2);

    /** The middles of 256 equal parts of [1, 2). */
    private static final double[] MIDDLES = IntStream.range(0, 1 << BITS)
            .mapToDouble(i -> 1 + (i + 0.5) / (1 << BITS))
            .toArray();

    private static final double[] INVERSES =
            Arrays.stream(MIDDLES).map(middle -> 1 / middle).toArray();
    private static final double[] LOGS =
            Arrays.stream(MIDDLES).map(StrictMath::log).toArray();

    private RoughLog() {}

    /** Takes a positive number that is finite and normal. */
    static double of(double value) {
        long bits = Double.doubleToRawLongBits(value);
        int part = (int) (bits >>> (FRACTION_BITS - BITS)) & ((1 << BITS) - 1);
        double mantissa = Double.longBitsToDouble((bits & ((1L << FRACTION_BITS) - 1)) | Double.doubleToRawLongBits(1));
        // log(1 + r) = r − r²/2, to within r³/3, and |r| < 1/512.
        double r = mantissa * INVERSES[part] - 1;
        return (int) ((bits >>> FRACTION_BITS) - Double.MAX_EXPONENT) * LOG_TWO + LOGS[part] + r * (1 - 0.5 * r);
    }
}
