package dev.holdoff.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs the named benchmarks, or all. The first argument is the root of the checkout. */
public final class Benchmarks {
    private interface Measurement {
        void measure(Workbench bench, Readings readings) throws Exception;
    }

    /** A benchmark of one round repeats its measurements itself, if at all. */
    private record Benchmark(int rounds, Measurement round) {}

    private Benchmarks() {}

    public static void main(String[] args) throws Exception {
        Map<String, Benchmark> all = new LinkedHashMap<>();
        all.put("simulate", new Benchmark(3, SimulationSpeed::measure));
        all.put("sizes", new Benchmark(3, SizeSpeed::measure));
        all.put("rule", new Benchmark(3, RuleSpeed::measure));
        all.put("tune", new Benchmark(1, SimulationSpeed::tune));
        all.put("simulate-loops", new Benchmark(3, NetworkSpeed::measure));
        all.put("decision", new Benchmark(1, (bench, readings) -> Decision.measure(readings)));
        all.put("lockstep", new Benchmark(3, LoopSpeed::lockstep));
        for (int hertz : List.of(200, 1000, 4000, 10_000)) {
            all.put(
                    "realtime-" + hertz,
                    new Benchmark(3, (bench, readings) -> LoopSpeed.realTime(bench, readings, hertz, "")));
        }
        all.put("live-loops", new Benchmark(3, LiveLoopsSpeed::measure));
        all.put(
                "realtime-planned",
                new Benchmark(
                        3,
                        (bench, readings) ->
                                LoopSpeed.realTime(bench, readings, 10_000, " --set run.late_input=planned")));
        all.put("recovery", new Benchmark(3, Recovery::measure));
        all.put("memory", new Benchmark(1, LoopSpeed::memory));
        all.put("relay", new Benchmark(3, ChannelSpeed::relay));
        all.put("fit", new Benchmark(1, ChannelSpeed::fit));
        all.put("viewers", new Benchmark(3, Viewers::measure));

        Path root = Path.of(args[0]).toAbsolutePath();
        List<String> words = new ArrayList<>(List.of(args).subList(1, args.length));
        double scale = Double.parseDouble(option(words, "--scale").orElse("1"));
        Optional<Integer> rounds = option(words, "--rounds").map(Integer::valueOf);
        List<Path> homes = new ArrayList<>(List.of(root.resolve("cli/target/home")));
        option(words, "--against").ifPresent(home -> homes.add(Path.of(home).toAbsolutePath()));
        if (!words.stream().allMatch(word -> all.keySet().stream().anyMatch(name -> selects(word, name)))) {
            System.err.println(
                    "usage: benchmarks/run [--scale FACTOR] [--rounds N] [--against INSTALLATION] [NAME...]\n"
                            + "the benchmarks are " + String.join(", ", all.keySet()));
            System.exit(2);
        }
        for (Map.Entry<String, Benchmark> each : all.entrySet()) {
            if (words.isEmpty()
                    || words.stream()
                            .anyMatch(word -> all.containsKey(word)
                                    ? word.equals(each.getKey())
                                    : selects(word, each.getKey()))) {
                Map<Path, Readings> readings = new LinkedHashMap<>();
                for (int round = 0; round < rounds.orElse(each.getValue().rounds()); round++) {
                    for (Path home : homes) {
                        try (Workbench bench = new Workbench(root, home, scale)) {
                            measure(
                                    each.getValue().round(),
                                    bench,
                                    readings.computeIfAbsent(home, unused -> new Readings()));
                        }
                    }
                }
                readings.forEach((home, figures) -> {
                    System.out.println(each.getKey() + (homes.size() > 1 ? " of " + home.normalize() : ""));
                    figures.print();
                });
            }
        }
    }

    private static boolean selects(String word, String name) {
        return name.equals(word) || name.startsWith(word + "-");
    }

    /** Takes an option out of the words, and returns its value. */
    private static Optional<String> option(List<String> words, String name) {
        int at = words.indexOf(name);
        if (at < 0 || at + 1 == words.size()) {
            return Optional.empty();
        }
        words.remove(at);
        return Optional.of(words.remove(at));
    }

    private static void measure(Measurement round, Workbench bench, Readings readings) throws Exception {
        long[] before = Workbench.cpuTimes();
        round.measure(bench, readings);
        long[] after = Workbench.cpuTimes();
        readings.add(
                "CPU time taken by the hypervisor in %",
                100.0 * (double) (after[1] - before[1]) / (double) (after[0] - before[0]));
    }
}
