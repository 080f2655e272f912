package dev.holdoff.fitting.log;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The spellings of a table's values. */
final class Cells {
    static final String EMPTY = "empty";
    static final Pattern CLOCK =
            Pattern.compile("(?:(\\d{4}-\\d\\d-\\d\\d)[Tt ])?(\\d\\d?):(\\d\\d):(\\d\\d(?:[.,]\\d{1,9})?)");

    static final Set<String> YES = words("1 true yes y t wahr vrai verdadero vero ja oui si sí sim");
    private static final Set<String> NO = words("0 false no n f falsch faux falso nein non não");
    static final Set<String> DELIVERED =
            words("ok success successful succeeded received delivered arrived reply replied acked pass passed");
    private static final Set<String> LOST =
            words("lost loss timeout timedout drop dropped fail failed failure missed missing unreachable noreply"
                    + " noresponse noanswer noack notreceived requesttimedout destinationhostunreachable");
    static final Set<String> ABSENT = words("empty nan na n/a #n/a null none nil - -- * ? inf");
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(?:\\d{1,30}(?:[.,]\\d{0,30})?|\\.\\d{1,30})(?:e[-+]?\\d{1,2})?");
    private static final Pattern ROUND =
            Pattern.compile("\\+?\\d{1,20}(?:[.,](?:0{1,2}|0{4,30}))?|[-+]?[\\d.,]+e[-+]?\\d+");
    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}(?:[.,'’\\h]\\d{3}){1,5}");
    private static final Pattern HEX = Pattern.compile("0x[0-9a-f]{1,16}");
    private static final Pattern SIGNED = Pattern.compile("-?\\d{1,20}");
    private static final String UNITS = "[mµμun]?s(?:ec)?|dbm?|[kmg]?hz|bytes?|m?v|°c|%";
    private static final Pattern QUANTITY = Pattern.compile("<?([-+]?[\\d.,]{1,40}) ?(?:" + UNITS + ")");
    private static final Pattern UNIT = Pattern.compile("[(\\[]?(?:" + UNITS + ")[)\\]]?");
    private static final Pattern LAST_UNIT = Pattern.compile(
            "(?iu)([mµμun]s(?:ecs?)?|(?:milli|micro|nano)(?:s|seconds?)|sec(?:ond)?s?|(?<!\\p{L})s)[)\\]]?$");
    private static final Pattern JOINTS = Pattern.compile("[ _.-]");

    private Cells() {}

    private static Set<String> words(String list) {
        return Set.of(list.split(" ", -1));
    }

    /** Returns one spelling for all that mean the same: lower case, 1 for 1.0e+00, and a word for an empty cell. */
    static String normal(String cell) {
        String text = cell.replace('\u00A0', ' ').replace('−', '-').strip().toLowerCase(Locale.ROOT);
        if (text.isEmpty()) {
            return EMPTY;
        } else if (!isDigits(text)
                && ROUND.matcher(text).matches()
                && NUMBER.matcher(text).matches()) {
            return new BigDecimal(text.replace(',', '.')).stripTrailingZeros().toPlainString();
        }
        return text;
    }

    /** Returns the value, or NaN. */
    static double number(String cell) {
        return isDigits(cell) || NUMBER.matcher(cell).matches()
                ? Double.parseDouble(cell.replace(',', '.'))
                : Double.NaN;
    }

    /** Returns the value without a unit that may follow it, as in 12.5 ms, or NaN. */
    static double quantity(String cell) {
        double number = number(cell);
        if (!Double.isNaN(number)) {
            return number;
        }
        Matcher quantity = QUANTITY.matcher(cell);
        return quantity.matches() ? number(quantity.group(1)) : Double.NaN;
    }

    /** Returns the seconds in the unit of time with which a text ends, or NaN. */
    static double unit(String text) {
        Matcher unit = LAST_UNIT.matcher(text);
        if (!unit.find()) {
            return Double.NaN;
        }
        String word = unit.group(1).toLowerCase(Locale.ROOT);
        return word.startsWith("s") ? 1 : word.startsWith("n") ? 1e-9 : word.matches("ms.*|milli.*") ? 1e-3 : 1e-6;
    }

    static String withoutUnit(String text) {
        return LAST_UNIT.matcher(text).replaceFirst("");
    }

    /** Returns the first time of day in a text in seconds, or NaN. Only differences are used, so no zone matters. */
    static double clock(String text) {
        Matcher clock = CLOCK.matcher(text);
        if (!clock.find()) {
            return Double.NaN;
        }
        try {
            long day =
                    clock.group(1) == null ? 0 : LocalDate.parse(clock.group(1)).toEpochDay();
            return 86_400.0 * day
                    + 3600 * number(clock.group(2))
                    + 60 * number(clock.group(3))
                    + number(clock.group(4));
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    static boolean isUnit(String cell) {
        return UNIT.matcher(cell).matches();
    }

    /** Returns a whole number. One of 64 bits may come out negative, which leaves differences right. */
    static @Nullable Long whole(String cell) {
        if (cell.length() < 19 && isDigits(cell)) {
            return Long.parseLong(cell);
        } else if (SIGNED.matcher(cell).matches()) {
            BigInteger value = new BigInteger(cell);
            return value.bitLength() <= 64 ? value.longValue() : null;
        } else if (HEX.matcher(cell).matches()) {
            return Long.parseUnsignedLong(cell.substring(2), 16);
        }
        return GROUPED.matcher(cell).matches() ? Long.valueOf(cell.replaceAll("\\D", "")) : null;
    }

    static boolean isFlag(String cell) {
        return YES.contains(cell) || NO.contains(cell);
    }

    static boolean saysLost(String cell) {
        return LOST.contains(JOINTS.matcher(cell).replaceAll(""));
    }

    /** Returns whether it says for certain that there is no round trip. */
    static boolean isNoTime(String cell) {
        return ABSENT.contains(cell) || saysLost(cell) || quantity(cell) == -1;
    }

    /** Lists the first of a user's texts for a message. */
    static String shown(List<String> texts, int most) {
        return String.join(", ", texts.stream().limit(most).map(Cells::shown).toList())
                + (texts.size() > most ? ", …" : "");
    }

    /** Returns a user's text, short and printable, for a message. */
    static String shown(String text) {
        return text.substring(0, Math.min(50, text.length())).replaceAll("\\p{C}", "?");
    }

    private static boolean isDigits(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return !text.isEmpty();
    }
}
