package dev.holdoff.scenario.value;

import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Node;
import java.math.BigDecimal;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Reads numbers as people type them, in any locale. */
public final class Numerals {

    static final String FINITE = "a finite number, such as 1.5 or 2e-3";

    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,4})?");
    private static final Pattern UNDERSCORE = Pattern.compile("(?<=\\d)_(?=\\d)");
    private static final Pattern COMMA_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}(,\\d{3}){1,6}");
    private static final Pattern POINT_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}(\\.\\d{3}){1,6}");

    private Numerals() {}

    public static double real(Node node) {
        double value = Double.parseDouble(decimal(node, node.shortText(), FINITE));
        if (!Double.isFinite(value)) {
            throw BadValue.expected("a finite number, below 1.8e308 in size", node);
        }
        return value + 0.0; // −0 becomes 0, so that equal scenarios have equal bits.
    }

    /** Returns a reader of numbers that pass the test, which {@code right} puts into words. */
    public static Function<Node, Double> real(DoublePredicate test, String right) {
        return node -> {
            double value = real(node);
            if (!test.test(value)) {
                throw BadValue.expected(right, node);
            }
            return value;
        };
    }

    public static double probability(Node node) {
        String right = "a probability from 0 to 1, such as 0.1 or 10%";
        String text = node.shortText();
        // The point is moved before rounding, so that 0.7% has the bits of 0.007.
        double value = text.endsWith("%")
                ? new BigDecimal(decimal(
                                node, text.substring(0, text.length() - 1).strip(), right))
                        .scaleByPowerOfTen(-2)
                        .doubleValue()
                : Double.parseDouble(decimal(node, text, right));
        if (value < 0 || value > 1) {
            throw BadValue.expected(right, node);
        }
        return value + 0.0;
    }

    public static Function<Node, Integer> count(int min, int max) {
        return whole(min, max).andThen(Long::intValue);
    }

    public static Function<Node, Long> whole(long min, long max) {
        String right = "a whole number from " + min + " to " + max;
        return node -> {
            String text = node.shortText();
            if (POINT_GROUPS.matcher(text).matches()
                    || COMMA_GROUPS.matcher(text).matches()) {
                throw new BadValue(
                        node,
                        node.describe() + " is ambiguous; write a whole number without separators, such as "
                                + text.replaceAll("[.,]", ""));
            }
            BigDecimal value = new BigDecimal(decimal(node, text, right));
            if (value.compareTo(BigDecimal.valueOf(min)) < 0
                    || value.compareTo(BigDecimal.valueOf(max)) > 0
                    || value.stripTrailingZeros().scale() > 0) {
                throw BadValue.expected(right, node);
            }
            return value.longValueExact();
        };
    }

    /** Returns a number that was typed in the node, spelled as Java reads it. */
    static String decimal(Node node, String typed, String right) {
        if (DECIMAL.matcher(typed).matches()) {
            return typed;
        }
        if (COMMA_GROUPS.matcher(typed).matches()) {
            throw new BadValue(
                    node,
                    node.describe() + " is ambiguous; write " + typed.replace(",", "")
                            + " if the comma marks thousands, or "
                            + typed.replaceFirst(",", ".").replace(",", "") + " if it is a decimal comma");
        }
        String plain = UNDERSCORE.matcher(typed).replaceAll("").replace(',', '.');
        if (!DECIMAL.matcher(plain).matches()) {
            throw BadValue.expected(right, node);
        }
        return plain;
    }
}
