package dev.holdoff.lab.sweep;

import dev.holdoff.results.BadInputException;
import dev.holdoff.results.Numbers;
import dev.holdoff.scenario.ScenarioSource;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Every combination of the axes' values. Points count from 0, and the last axis changes fastest. */
public record Grid(List<Axis> axes) {
    public static final int MAX_POINTS = 100_000;

    public static Grid parse(List<String> varied) {
        List<Axis> axes = varied.stream().map(Axis::parse).toList();
        Set<String> keys = new HashSet<>();
        long points = 1;
        for (Axis axis : axes) {
            points *= axis.values().size();
            if (!keys.add(axis.key())) {
                throw new BadInputException("--vary names " + axis.key() + " twice; give all its values at once");
            }
            keys.stream()
                    .filter(earlier -> !earlier.equals(axis.key()) && ScenarioSource.undoes(axis.key(), earlier))
                    .findFirst()
                    .ifPresent(earlier -> {
                        throw new BadInputException(
                                "--vary: " + axis.key() + " replaces " + earlier + ", so they cannot vary together");
                    });
            if (points > MAX_POINTS) {
                throw new BadInputException("--vary: a grid may have " + Numbers.count(MAX_POINTS) + " points at most");
            }
        }
        return new Grid(axes);
    }

    public int size() {
        return axes.stream().mapToInt(axis -> axis.values().size()).reduce(1, (a, b) -> a * b);
    }

    /** Returns a point's value on each axis. */
    public List<String> values(int point) {
        String[] values = new String[axes.size()];
        int rest = point;
        for (int i = values.length - 1; i >= 0; i--) {
            List<String> choices = axes.get(i).values();
            values[i] = choices.get(rest % choices.size());
            rest /= choices.size();
        }
        return List.of(values);
    }

    /** Returns a point's settings, each as {@code key=value}. */
    public List<String> settings(int point) {
        List<String> values = values(point);
        return IntStream.range(0, axes.size())
                .mapToObj(i -> axes.get(i).key() + "=" + values.get(i))
                .toList();
    }
}
