package dev.holdoff.lab.sweep;

import dev.holdoff.results.BadInputException;
import dev.holdoff.results.Numbers;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** {@code first:last:step}, counted in decimal so that 1.05:1.5:0.01 ends on 1.5. The step defaults to 1. */
final class Range {
    private static final String PART =
            " *([+-]?(?:\\d{1,30}\\.?\\d{0,30}|\\.\\d{1,30})(?:[eE][+-]?\\d{1,2})?) *([a-zµ%]{0,3}) *";
    private static final Pattern FORM = Pattern.compile(PART + ":" + PART + "(?::" + PART + ")?");

    private Range() {}

    /** Returns the values of a range, or else the text itself. */
    static List<String> expand(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            return List.of(text);
        }
        BigDecimal first = new BigDecimal(parts.group(1));
        BigDecimal span = new BigDecimal(parts.group(3)).subtract(first);
        BigDecimal step = parts.group(5) == null ? BigDecimal.ONE : new BigDecimal(parts.group(5));
        String unit = parts.group(2);
        if (!unit.equals(parts.group(4)) || (parts.group(5) != null && !unit.equals(parts.group(6)))) {
            throw refusal(text, "give all its parts the same unit");
        } else if (step.signum() == 0 || span.signum() * step.signum() < 0) {
            throw refusal(text, "its step must lead from the first value to the last, as in first:last:step");
        } else if (span.signum() != 0 && step.abs().compareTo(span.abs()) > 0) {
            throw refusal(text, "its step is longer than the range; the order is first:last:step");
        }
        BigDecimal steps = span.divideToIntegralValue(step);
        if (steps.compareTo(BigDecimal.valueOf(Grid.MAX_POINTS)) >= 0) {
            throw refusal(text, "a grid may have " + Numbers.count(Grid.MAX_POINTS) + " points at most");
        }
        return IntStream.rangeClosed(0, steps.intValue())
                .mapToObj(i -> first.add(step.multiply(BigDecimal.valueOf(i)))
                                .stripTrailingZeros()
                                .toPlainString()
                        + unit)
                .toList();
    }

    private static BadInputException refusal(String text, String rule) {
        return new BadInputException("--vary: the range " + text + " cannot be used: " + rule);
    }
}
