package dev.holdoff.scenario.yaml;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Makes what a user wrote fit for a message: short, on one line, and harmless to a terminal. */
public final class Echo {
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{C}\\p{Zl}\\p{Zp}]");

    private Echo() {}

    static String printable(String text) {
        return UNPRINTABLE.matcher(text).replaceAll("?");
    }

    public static String shortened(String text, int length) {
        return text.length() <= length ? text : text.substring(0, length) + "…";
    }

    public static String quoted(String text) {
        return "'" + shortened(text, 40) + "'";
    }

    /** Lists some of a user's names, and says how many more there are. */
    public static String listed(Collection<String> names, int most) {
        int shown = names.size() <= most ? names.size() : most - 1;
        return names.stream().limit(shown).map(name -> shortened(name, 64)).collect(Collectors.joining(", "))
                + (shown < names.size() ? " and " + (names.size() - shown) + " more" : "");
    }

    /** Returns a computed number without its rounding noise. */
    public static String rounded(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal decimal = new BigDecimal(value, new MathContext(6)).stripTrailingZeros();
        return Math.abs(decimal.scale()) < 10 ? decimal.toPlainString() : decimal.toString();
    }
}
