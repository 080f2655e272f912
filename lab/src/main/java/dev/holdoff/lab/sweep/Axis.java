package dev.holdoff.lab.sweep;

import dev.holdoff.results.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One varied key with its values, each as a scenario would spell it. */
public record Axis(String key, List<String> values) {
    /** Reads {@code key=v1,v2,…}. A comma inside brackets, braces or quotes belongs to its value, and a value may be a range. */
    public static Axis parse(String text) {
        int equals = text.indexOf('=');
        List<String> values = split(text.substring(equals + 1));
        if (equals < 1 || values.contains("")) {
            throw new BadInputException(
                    "--vary " + text + ": expected a key and its values, as in trigger.lookahead=1,2,3");
        }
        return new Axis(
                text.substring(0, equals).strip(),
                values.stream()
                        .flatMap(value -> Range.expand(value).stream())
                        .limit(Grid.MAX_POINTS + 1L)
                        .toList());
    }

    /** The values as numbers in one unit, which is empty if they have none. */
    public record Positions(List<Double> numbers, String unit) {}

    /** Returns where the values lie on a plot's axis, unless some are not numbers or their units do not go together. */
    public Optional<Positions> positions() {
        List<Quantity> all = Quantity.parse(values);
        return Quantity.commonUnit(all)
                .map(unit -> new Positions(
                        all.stream().map(each -> each.in(unit).doubleValue()).toList(), unit));
    }

    private static List<String> split(String text) {
        List<String> values = new ArrayList<>();
        int depth = 0;
        int start = 0;
        char quote = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (quote != 0) {
                quote = c == quote ? 0 : quote;
            } else if (c == '"' || c == '\'') {
                quote = c;
            } else if (c == '[' || c == '{') {
                depth++;
            } else if (c == ']' || c == '}') {
                depth--;
            } else if (c == ',' && depth == 0) {
                values.add(text.substring(start, i).strip());
                start = i + 1;
            }
        }
        values.add(text.substring(start).strip());
        return List.copyOf(values);
    }
}
