package dev.holdoff.lab.sweep;

import dev.holdoff.results.BadInputException;
import dev.holdoff.results.Numbers;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;

/** {@code first:last:step}, counted in decimal so that 1.05:1.5:0.01 ends on 1.5. The step defaults to 1. */
final class Range {
    private Range() {}

    /** Returns the values of a range, or else the text itself. */
    static List<String> expand(String text) {
        List<Quantity> given = Quantity.parse(List.of(text.split(":", -1)));
        if (given.size() < 2 || given.size() > 3) {
            return List.of(text);
        }
        String unit = Quantity.commonUnit(given)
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

    private static BadInputException refusal(String text, String rule) {
        return new BadInputException("--vary: the range " + text + " cannot be used: " + rule);
    }
}
