package dev.holdoff.benchmarks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Repeated measurements, printed as the median and the range of each. */
final class Readings {
    private final Map<String, List<Double>> values = new LinkedHashMap<>();

    void add(String name, double value) {
        values.computeIfAbsent(name, unused -> new ArrayList<>()).add(value);
    }

    void print() {
        values.forEach((name, series) -> {
            List<Double> sorted = series.stream().sorted().toList();
            System.out.printf(
                    Locale.ROOT,
                    "  %-62s %10.3f  (%.3f to %.3f, n = %d)%n",
                    name,
                    sorted.get(sorted.size() / 2),
                    sorted.get(0),
                    sorted.get(sorted.size() - 1),
                    sorted.size());
        });
    }
}
