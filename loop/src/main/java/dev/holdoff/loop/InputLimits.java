package dev.holdoff.loop;

import dev.holdoff.model.Matrix;
import java.util.stream.DoubleStream;

/** What the actuator can apply. Both are columns, and infinite where there is no limit. */
public record InputLimits(Matrix min, Matrix max) {
    public static InputLimits none(int inputs) {
        return new InputLimits(filled(inputs, Double.NEGATIVE_INFINITY), filled(inputs, Double.POSITIVE_INFINITY));
    }

    public static Matrix filled(int inputs, double value) {
        return Matrix.column(DoubleStream.generate(() -> value).limit(inputs).toArray());
    }

    public boolean any() {
        return !equals(none(min.rows()));
    }

    /** Returns whether an entry of an input is at one of its limits, or past it. */
    public boolean reachedBy(double[] input) {
        for (int i = 0; i < input.length; i++) {
            if (input[i] <= min.get(i, 0) || input[i] >= max.get(i, 0)) {
                return true;
            }
        }
        return false;
    }

    /** Brings an input within the limits, and returns whether that changed it. */
    public boolean clamp(double[] input) {
        boolean changed = false;
        for (int i = 0; i < input.length; i++) {
            if (input[i] < min.get(i, 0) || input[i] > max.get(i, 0)) {
                input[i] = input[i] < min.get(i, 0) ? min.get(i, 0) : max.get(i, 0);
                changed = true;
            }
        }
        return changed;
    }
}
