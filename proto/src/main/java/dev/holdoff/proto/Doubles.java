package dev.holdoff.proto;

import com.google.protobuf.Internal;
import java.util.List;

/** Reads a message's repeated numbers without boxing them. A getter's method reference would be allocated on each use. */
public final class Doubles {
    private Doubles() {}

    /**
     * Fills an array with consecutive numbers.
     *
     * @param field a repeated field of a built message
     * @param from the index of the first number
     * @param into the array, for which there must be enough numbers
     */
    public static void read(List<Double> field, int from, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = ((Internal.DoubleList) field).getDouble(from + i);
        }
    }

    /** Returns whether there are so many numbers, and all are finite. */
    static boolean finite(List<Double> field, int expected) {
        if (field.size() != expected) {
            return false;
        }
        for (int i = 0; i < expected; i++) {
            if (!Double.isFinite(((Internal.DoubleList) field).getDouble(i))) {
                return false;
            }
        }
        return true;
    }
}
