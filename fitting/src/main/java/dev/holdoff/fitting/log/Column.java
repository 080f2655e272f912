package dev.holdoff.fitting.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** A column of a table in one byte for each row, which is enough to tell afterwards what it is. */
final class Column {
    /** These stand for the numbers and the texts that came after the list of values was full. */
    private static final String OTHER_NUMBER = "1e99";

    private static final String OTHER_TEXT = "…";

    private final String name;
    private final boolean roundTrips;
    private final LogOptions.Outcomes told;
    private final List<String> values = new ArrayList<>();
    private final Map<String, Integer> codes = new HashMap<>();
    private final BitSet recurring = new BitSet();
    private final long[] firstLines = new long[256];
    private final Extremes extremes = new Extremes();
    private byte[] rows = new byte[16];
    private int size;
    private double before = Double.NaN;
    private int risesByOne;

    /** Begins a column that tells the user's outcomes apart, however many other values it holds. */
    Column(String name, LogOptions.Outcomes told) {
        this.name = name;
        this.roundTrips = Heading.ROUND_TRIP.fits(name);
        this.told = told;
    }

    void add(String cell, long line) {
        double number = Cells.quantity(cell);
        risesByOne += number == before + 1 ? 1 : 0;
        before = number;
        // A round trip of −1 is known to be none, and must not hide a second placeholder.
        extremes.add(roundTrips && number == -1 ? Double.NaN : number);
        Integer code = codes.get(cell);
        if (code == null) {
            boolean none = number == 0 || number == -1 || (Double.isNaN(number) && Cells.isNoTime(cell));
            boolean listed = values.size() < (told.names(cell) ? 250 : none ? 200 : 100);
            code = codes.computeIfAbsent(listed ? cell : Double.isNaN(number) ? OTHER_TEXT : OTHER_NUMBER, value -> {
                firstLines[values.size()] = line;
                values.add(value);
                return values.size() - 1;
            });
        } else {
            recurring.set(code);
        }
        rows = size == rows.length ? Arrays.copyOf(rows, 2 * size) : rows;
        rows[size++] = code.byteValue();
    }

    String name() {
        return name;
    }

    boolean is(Heading heading) {
        return heading.fits(name);
    }

    /** Returns the name as an option would give it. */
    String quoted() {
        return name.matches("[\\p{L}\\d_.-]+") ? Cells.shown(name) : "'" + Cells.shown(name) + "'";
    }

    int size() {
        return size;
    }

    String value(int row) {
        return values.get(Byte.toUnsignedInt(rows[row]));
    }

    /** Returns the different values, in the order in which they came. */
    List<String> values() {
        return values;
    }

    List<String> valuesThat(Predicate<String> test) {
        return values.stream().filter(test).toList();
    }

    boolean any(Predicate<String> test) {
        return values.stream().anyMatch(test);
    }

    boolean all(Predicate<String> test) {
        return values.stream().allMatch(test);
    }

    boolean recurs(String value) {
        return recurring.get(values.indexOf(value));
    }

    long firstLine(String value) {
        return firstLines[values.indexOf(value)];
    }

    boolean hasFewValues(int most) {
        return values.size() > 1 && values.size() <= Math.min(most, Math.max(2, size / 3));
    }

    /** Returns whether it counts as a sequence does, with some numbers missing. */
    boolean countsWithGaps() {
        return size > 5 && risesByOne > size / 2 && risesByOne < size - 1;
    }

    /** Returns a value that stands apart from the other numbers, as the 0 or 9999 that a program writes for none. */
    Optional<String> placeholder() {
        List<String> listed = valuesThat(value -> !value.equals(OTHER_NUMBER) && !Double.isNaN(Cells.quantity(value)));
        return extremes.placeholder(
                roundTrips, listed.stream().mapToDouble(Cells::quantity).max().orElse(Double.NaN));
    }

    String shownValues() {
        return Cells.shown(values, 5);
    }
}
