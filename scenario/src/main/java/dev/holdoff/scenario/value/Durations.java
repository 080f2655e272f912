package dev.holdoff.scenario.value;

import dev.holdoff.scenario.yaml.BadValue;
import dev.holdoff.scenario.yaml.Echo;
import dev.holdoff.scenario.yaml.Node;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes lengths of time, such as 5ms. */
public final class Durations {
    private static final Pattern WITH_UNIT =
            Pattern.compile("(.*[\\d.]) *(ns|[uµμ]s|ms|s|min|h)", Pattern.CASE_INSENSITIVE);
    private static final String RIGHT = "a time with its unit (ns, us, ms, s, min or h), such as 5ms";

    /** Largest first. */
    private enum Unit {
        H(3_600_000_000_000L),
        MIN(60_000_000_000L),
        S(1_000_000_000),
        MS(1_000_000),
        US(1_000),
        NS(1);

        private final long nanos;

        Unit(long nanos) {
            this.nanos = nanos;
        }
    }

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
        Unit unit = Arrays.stream(Unit.values())
                .filter(u -> nanos % u.nanos == 0)
                .findFirst()
                .orElseThrow();
        return nanos / unit.nanos + Words.of(unit);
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
        Unit unit = Unit.valueOf(parts.group(2).replaceAll("[µμ]", "u").toUpperCase(Locale.ROOT));
        return new BigDecimal(Numerals.decimal(node, parts.group(1), RIGHT)).multiply(BigDecimal.valueOf(unit.nanos));
    }
}
