package dev.holdoff.results;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers as text, whatever the locale and the JDK. */
public final class Numbers {
    private Numbers() {}

    /** Returns the shortest text that reads back to the same bits, or nothing for a number that is not finite. */
    public static String exact(double value) {
        return Double.isFinite(value) ? NumberOutput.toString(value, true) : "";
    }

    /** Reads what {@link #exact} wrote. */
    public static double parse(String text) {
        return text.isEmpty() ? Double.NaN : NumberInput.parseDouble(text, true);
    }

    /** Returns the number, or null in place of one that JSON cannot hold. */
    public static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }

    /** Returns four significant digits, for a person. */
    public static String brief(double value) {
        return rounded(value, 4);
    }

    /** Returns four significant digits that are no less than the value, for a least bound. */
    public static String atLeast(double value) {
        return rounded(value, 4, RoundingMode.CEILING);
    }

    /** Returns some significant digits, rounded to the nearest. */
    public static String rounded(double value, int digits) {
        return rounded(value, digits, RoundingMode.HALF_EVEN);
    }

    /** Returns some significant digits, rounded as asked. */
    public static String rounded(double value, int digits, RoundingMode mode) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "undefined" : "infinite";
        }
        BigDecimal rounded = new BigDecimal(exact(value))
                .round(new MathContext(digits, mode))
                .stripTrailingZeros();
        boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e7);
        return plain
                ? rounded.toPlainString()
                : rounded.toString().replace("E+", "e").replace('E', 'e');
    }

    public static String percent(double fraction) {
        return rounded(100 * fraction, 3) + "%";
    }

    public static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** Returns some numbers as a list, or null if there are none or one is not finite. */
    public static @Nullable List<Double> finiteList(double[] values) {
        return values.length > 0 && Arrays.stream(values).allMatch(Double::isFinite)
                ? Arrays.stream(values).boxed().toList()
                : null;
    }
}
