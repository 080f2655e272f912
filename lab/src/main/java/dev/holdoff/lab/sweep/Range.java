package dev.holdoff.lab.sweep;

import dev.holdoff.lab.sweep.TimeUnits.Quantity;
import dev.holdoff.results.BadInputException;
import dev.holdoff.results.Numbers;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** {@code first:last:step}, counted in decimal so that 1.05:1.5:0.01 ends on 1.5. The step defaults to 1. */
final class Range {
    private static final String PART =
            " *([+-]?(?:\\d{1,30}\\.?\\d{0,30}|\\.\\d{1,30})(?:[eE][+-]?\\d{1,2})?) *([a-zµ%]{0,3}) *";
    private static final Pattern SINGLE = Pattern.compile(PART);
    private static final Pattern FORM = Pattern.compile(PART + ":" + PART + "(?::" + PART + ")?");

    private Range() {}

    /** Returns the values of a range, or else the text itself. */
    static List<String> expand(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            return List.of(text);
        }
        List<Quantity> given = IntStream.of(1, 3, 5)
                .filter(group -> parts.group(group) != null)
                .mapToObj(group -> new Quantity(new BigDecimal(parts.group(group)), parts.group(group + 1)))
                .toList();
        String unit = TimeUnits.common(given)
                .orElseThrow(() -> refusal(text, "give all its parts the same unit, or each a unit of time"));
        BigDecimal first = given.get(0).in(unit);
        BigDecimal span = given.get(1).in(unit).subtract(first);
        BigDecimal step = given.size() < 3 ? BigDecimal.ONE : given.get(2).in(unit);
        if (given.size() < 3 && !given.get(0).unit().equals(given.get(1).unit())) {
            throw refusal(text, "give all its parts the same unit, or a step, as in first:last:step");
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

    /** Returns a value as a number with its unit, if it is one. */
    static Optional<Quantity> quantity(String text) {
        Matcher parts = SINGLE.matcher(text);
        return parts.matches()
                ? Optional.of(new Quantity(new BigDecimal(parts.group(1)), parts.group(2)))
                : Optional.empty();
    }

    private static BadInputException refusal(String text, String rule) {
        return new BadInputException("--vary: the range " + text + " cannot be used: " + rule);
    }
}
