package dev.holdoff.scenario.value;

import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Node;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes lengths of time, such as 5ms. */
public final class Durations {
    private static final Pattern WITH_UNIT =
            Pattern.compile("(.*[\\d.]) *(ns|[uµμ]s|ms|s|min|h)", Pattern.CASE_INSENSITIVE);
    private static final String RIGHT = "a time with its unit (ns, us, ms, s, min or h), such as 5ms";

    /** The units, and the nanoseconds in each. */
    private static final List<String> UNITS = List.of("ns", "us", "ms", "s", "min", "h");

    private static final List<Long> NANOS =
            List.of(1L, 1000L, 1_000_000L, 1_000_000_000L, 60_000_000_000L, 3_600_000_000_000L);

    private Durations() {}

    /** Returns a reader that rounds to the nearest nanosecond. */
    public static Function<Node, Duration> between(Duration min, Duration max) {
        return node -> {
            BigDecimal nanos = nanos(node).setScale(0, RoundingMode.HALF_EVEN);
            if (nanos.compareTo(BigDecimal.valueOf(min.toNanos())) < 0
                    || nanos.compareTo(BigDecimal.valueOf(max.toNanos())) > 0) {
                throw BadValue.expected("a time from " + format(min) + " to " + format(max), node);
            }
            return Duration.ofNanos(nanos.longValueExact());
        };
    }

    /** Returns the time in the largest unit that makes it a whole number. */
    public static String format(Duration time) {
        long nanos = time.toNanos();
        int unit = UNITS.size() - 1;
        while (nanos % NANOS.get(unit) != 0) {
            unit--;
        }
        return nanos == 0 ? "0ms" : nanos / NANOS.get(unit) + UNITS.get(unit);
    }

    private static BigDecimal nanos(Node node) {
        Matcher parts = WITH_UNIT.matcher(node.shortText());
        if (node.shortText().equals("0")) {
            return BigDecimal.ZERO;
        }
        if (!parts.matches()) {
            String bare = Echo.shortened(Numerals.decimal(node, node.shortText(), RIGHT), 40);
            throw new BadValue(
                    node,
                    node.describe() + " needs a unit (ns, us, ms, s, min or h), such as " + bare + "ms or " + bare
                            + "s");
        }
        long unit =
                NANOS.get(UNITS.indexOf(parts.group(2).replaceAll("[µμ]", "u").toLowerCase(Locale.ROOT)));
        return new BigDecimal(Numerals.decimal(node, parts.group(1), RIGHT)).multiply(BigDecimal.valueOf(unit));
    }
}
