package dev.holdoff.scenario.value;

import static java.util.Objects.requireNonNull;

import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Node;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes lengths of time, such as 5ms. */
public final class Durations {
    private static final Pattern WITH_UNIT =
            Pattern.compile("(.*[\\d.]) *(ns|[uµμ]s|ms|s|min|h)", Pattern.CASE_INSENSITIVE);
    private static final String RIGHT = "a time with its unit (ns, us, ms, s, min or h), such as 5ms";

    /** The nanoseconds in each unit. */
    private static final Map<String, Long> UNITS = Map.of(
            "h",
            3_600_000_000_000L,
            "min",
            60_000_000_000L,
            "s",
            1_000_000_000L,
            "ms",
            1_000_000L,
            "us",
            1000L,
            "ns",
            1L);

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
        if (nanos == 0) {
            return "0ms";
        }
        Map.Entry<String, Long> unit = UNITS.entrySet().stream()
                .filter(each -> nanos % each.getValue() == 0)
                .max(Map.Entry.comparingByValue())
                .orElseThrow();
        return nanos / unit.getValue() + unit.getKey();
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
                requireNonNull(UNITS.get(parts.group(2).replaceAll("[µμ]", "u").toLowerCase(Locale.ROOT)));
        return new BigDecimal(Numerals.decimal(node, parts.group(1), RIGHT)).multiply(BigDecimal.valueOf(unit));
    }
}
