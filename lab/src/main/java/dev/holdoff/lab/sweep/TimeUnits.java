package dev.holdoff.lab.sweep;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Brings the values of one key, which may be times in several units, to one unit. */
final class TimeUnits {
    private static final Map<String, Long> NANOS = Map.of(
            "ns", 1L,
            "us", 1_000L,
            "µs", 1_000L,
            "ms", 1_000_000L,
            "s", 1_000_000_000L,
            "min", 60_000_000_000L,
            "h", 3_600_000_000_000L);

    /** A number and its unit, which is empty if it has none. */
    record Quantity(BigDecimal number, String unit) {
        /** Returns the number in the {@link #common} unit. */
        BigDecimal in(String common) {
            return unit.equals(common) || unit.isEmpty()
                    ? number
                    : number.multiply(BigDecimal.valueOf(nanos(unit) / nanos(common)));
        }
    }

    private TimeUnits() {}

    /** Returns the unit that all share, or the smallest if all are times. A time of 0 needs no unit. */
    static Optional<String> common(Collection<Quantity> quantities) {
        if (quantities.stream().map(Quantity::unit).distinct().count() == 1) {
            return quantities.stream().map(Quantity::unit).findFirst();
        }
        boolean times = quantities.stream()
                .allMatch(each -> NANOS.containsKey(each.unit())
                        || (each.unit().isEmpty() && each.number().signum() == 0));
        return quantities.stream()
                .map(Quantity::unit)
                .filter(unit -> times && !unit.isEmpty())
                .min(Comparator.comparingLong(TimeUnits::nanos));
    }

    private static long nanos(String unit) {
        return Objects.requireNonNull(NANOS.get(unit));
    }
}
