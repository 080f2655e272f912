package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;

/** A result file as numbers, read without the product's code. An empty cell is NaN, and every row must be whole. */
final class Csv {
    final List<String> header;
    private final List<double[]> rows = new ArrayList<>();

    Csv(Path file) throws IOException {
        String text = Files.readString(file);
        assertThat(text.endsWith("\n") && !text.contains("NaN") && !text.contains("Inf"))
                .isTrue();
        Iterator<String> lines = text.lines().iterator();
        header = List.of(lines.next().split(",", -1));
        lines.forEachRemaining(line -> rows.add(Arrays.stream(line.split(",", -1))
                .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                .toArray()));
        assertThat(rows.stream().allMatch(row -> row.length == header.size())).isTrue();
    }

    static void awaitRows(Path file, long count) {
        Launch.until(() -> lines(file) > count);
    }

    static long lines(Path file) throws IOException {
        return Files.exists(file) ? Files.readString(file).lines().count() : 0;
    }

    int size() {
        return rows.size();
    }

    double get(int row, String column) {
        return rows.get(row)[header.indexOf(column)];
    }

    boolean flag(int row, String column) {
        return get(row, column) == 1;
    }

    DoubleStream column(String name) {
        int index = header.indexOf(name);
        return rows.stream().mapToDouble(row -> row[index]);
    }
}
