package dev.holdoff.scenario.arrays;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A matrix from a file. Its entries are spelled as in a scenario, so that each key checks them as if they had been typed.
 *
 * @param mayHaveHeader whether the first row could also be the columns' numbers, as pandas writes them
 */
record Table(
        int rows,
        int columns,
        List<String> entries,
        @Nullable String caution,
        boolean mayHaveHeader) {
    static final int MAX_SIDE = Limits.MAX_CHANNEL_STATES;

    /** Gives the real or the imaginary part of the entry in a row and a column. */
    interface Part {
        double at(int row, int column);
    }

    static Table of(int rows, int columns, Part real, Part imaginary) {
        List<String> entries = IntStream.range(0, rows * columns)
                .mapToObj(i -> spell(real.at(i / columns, i % columns), imaginary.at(i / columns, i % columns)))
                .toList();
        return new Table(rows, columns, entries, null, false);
    }

    /** Refuses a shape that no key takes, before anything of that size is read. */
    static void checkShape(long... sides) {
        String shape = Arrays.stream(sides).limit(8).mapToObj(Long::toString).collect(Collectors.joining("×"));
        if (sides.length > 2) {
            throw new BadValue("the array is " + shape + ", but a matrix has two dimensions; save one slice of it");
        } else if (Arrays.stream(sides).anyMatch(side -> side <= 0)) {
            throw new BadValue("the array is empty (" + shape + ")");
        } else if (Arrays.stream(sides).anyMatch(side -> side > MAX_SIDE)) {
            throw new BadValue("the array is " + shape + ", past the limit of " + MAX_SIDE + " rows and columns");
        }
    }

    /** Returns a number with all its bits. */
    static String spell(double real, double imaginary) {
        return imaginary == 0
                ? spell(real)
                : spell(real) + (imaginary < 0 ? "-" : "+") + spell(Math.abs(imaginary)) + "i";
    }

    private static String spell(double value) {
        if (Double.isInfinite(value)) {
            return value < 0 ? "-inf" : "inf";
        }
        return value == (long) value && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : NumberOutput.toString(value, true);
    }
}
