package dev.holdoff.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Text in aligned columns. */
final class Table {
    private final List<List<String>> rows = new ArrayList<>();

    void add(String... cells) {
        add(List.of(cells));
    }

    void add(List<String> cells) {
        rows.add(cells);
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        int[] widths = IntStream.range(
                        0, rows.stream().mapToInt(List::size).max().orElse(0))
                .map(this::width)
                .toArray();
        for (List<String> row : rows) {
            for (int i = 0; i < row.size(); i++) {
                boolean last = i == row.size() - 1;
                text.append("  ")
                        .append(row.get(i))
                        .append(last ? "\n" : " ".repeat(widths[i] - row.get(i).length()));
            }
        }
        return text.toString();
    }

    /** A row's last cell may run on past its column. */
    private int width(int column) {
        return rows.stream()
                .filter(row -> column < row.size() - 1)
                .mapToInt(row -> row.get(column).length())
                .max()
                .orElse(0);
    }
}
