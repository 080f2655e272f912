package dev.holdoff.report;

import dev.holdoff.results.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A result in a few lines: a headline, a table and some notes. It reads the same in a terminal and on the page.
 *
 * <p>Rows and notes are {@linkplain #fill templates}. One with a null among its values is left out, as its figure is undefined.
 */
public final class Printout {
    private static final Pattern PLACE = Pattern.compile("\\{%?}");

    final String headline;
    final List<String> header = new ArrayList<>();
    final List<List<String>> rows = new ArrayList<>();
    final List<String> notes = new ArrayList<>();

    public Printout(String template, Object... values) {
        headline = fill(template, values);
    }

    /** Puts the values in turn in place of each {}, or as a percentage in place of {%}. Doubles get four digits, and longs commas. */
    public static String fill(String template, @Nullable Object... values) {
        Iterator<@Nullable Object> next = Arrays.asList(values).iterator();
        return values.length == 0
                ? template
                : PLACE.matcher(template)
                        .replaceAll(place -> Matcher.quoteReplacement(
                                spell(next.next(), place.group().contains("%"))));
    }

    /** Returns a count with its noun, as in "1 slot" and "2 slots". */
    public static String counted(Number count, String noun) {
        return fill(count.longValue() == 1 ? "{} {}" : "{} {}s", count, noun);
    }

    private static String spell(@Nullable Object value, boolean percent) {
        if (value instanceof Double number) {
            return percent ? Numbers.percent(number) : Numbers.brief(number);
        }
        return value instanceof Long count ? Numbers.count(count) : Objects.toString(value, "undefined");
    }

    public void row(String label, String template, @Nullable Object... values) {
        if (!Arrays.asList(values).contains(null)) {
            rows.add(List.of(label, fill(template, values)));
        }
    }

    public void note(String template, @Nullable Object... values) {
        if (!Arrays.asList(values).contains(null)) {
            notes.add(fill(template, values));
        }
    }

    public void caution(String warning) {
        note("Take care: {}.", warning);
    }

    void matrix(String label, List<List<Double>> matrix) {
        for (int i = 0; i < matrix.size(); i++) {
            row(i == 0 ? label : "", aligned(matrix.get(i)));
        }
    }

    static String aligned(List<Double> values) {
        return values.stream()
                .map(value -> String.format(Locale.ROOT, "%-7s", Numbers.rounded(value, 3)))
                .collect(Collectors.joining(" "))
                .strip();
    }

    public String text() {
        List<List<String>> table = Stream.concat(Stream.of(header), rows.stream())
                .filter(row -> !row.isEmpty())
                .toList();
        int[] widths = new int[table.stream().mapToInt(List::size).max().orElse(0)];
        // A row's last cell may run on past its column.
        table.forEach(row -> IntStream.range(0, row.size() - 1)
                .forEach(i -> widths[i] = Math.max(widths[i], row.get(i).length())));
        StringBuilder text = new StringBuilder(headline).append('\n');
        for (List<String> row : table) {
            for (int i = 0; i < row.size(); i++) {
                String cell = row.get(i);
                String after = i == row.size() - 1 ? "\n" : " ".repeat(widths[i] - cell.length());
                text.append("  ").append(cell).append(after);
            }
        }
        notes.forEach(note -> text.append(note).append('\n'));
        return text.toString().replaceAll("[\\p{Cc}&&[^\n]]", " ");
    }
}
