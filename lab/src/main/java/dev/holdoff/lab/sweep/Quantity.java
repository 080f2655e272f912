package dev.holdoff.lab.sweep;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A value of a varied key that is a number, with its unit. The unit is empty if it has none. */
record Quantity(BigDecimal number, String unit) {
    private static final Pattern FORM =
            Pattern.compile(" *([+-]?(?:\\d{1,30}\\.?\\d{0,30}|\\.\\d{1,30})(?:[eE][+-]?\\d{1,2})?) *([a-zµ%]{0,3}) *");

    private static final Map<String, Double> NANOS =
            Map.of("ns", 1.0, "us", 1e3, "µs", 1e3, "ms", 1e6, "s", 1e9, "min", 60e9, "h", 3600e9);

    /** Reads some values, and returns none unless all are numbers. */
    static List<Quantity> parse(List<String> texts) {
        List<Quantity> read = texts.stream()
                .map(FORM::matcher)
                .filter(Matcher::matches)
                .map(parts -> new Quantity(new BigDecimal(parts.group(1)), parts.group(2)))
                .toList();
        return read.size() == texts.size() ? read : List.of();
    }

    /** Returns the unit that all share, or the smallest if all are times. A time of 0 needs no unit. */
    static Optional<String> commonUnit(List<Quantity> all) {
        List<String> units = all.stream().map(Quantity::unit).distinct().toList();
        if (units.size() == 1) {
            return Optional.of(units.get(0));
        }
        boolean times = all.stream()
                .allMatch(each -> each.unit.isEmpty() ? each.number.signum() == 0 : NANOS.containsKey(each.unit));
        return units.stream().filter(unit -> times && !unit.isEmpty()).min(Comparator.comparingLong(Quantity::nanos));
    }

    /** Returns the number in the {@link #commonUnit}. */
    BigDecimal in(String common) {
        return unit.equals(common) || unit.isEmpty()
                ? number
                : number.multiply(BigDecimal.valueOf(nanos(unit) / nanos(common)));
    }

    private static long nanos(String unit) {
        return Objects.requireNonNull(NANOS.get(unit)).longValue();
    }
}
