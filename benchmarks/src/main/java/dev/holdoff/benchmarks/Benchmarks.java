package dev.holdoff.benchmarks;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the named benchmarks, or all, in the root of the checkout. */
@Command(name = "benchmarks/run")
public final class Benchmarks implements Callable<Integer> {
    private interface Measurement {
        void measure(Workbench bench) throws Exception;
    }

    /** A benchmark of one round repeats its measurements itself, if at all. */
    private record Benchmark(String name, int rounds, Measurement round) {}

    private static final List<Benchmark> ALL = List.of(
            new Benchmark("simulate", 3, SimulationSpeed::measure),
            new Benchmark("sizes", 3, SizeSpeed::measure),
            new Benchmark("rule", 3, SimulationSpeed::rules),
            new Benchmark("tune", 1, SimulationSpeed::tune),
            new Benchmark("simulate-loops", 3, NetworkSpeed::measure),
            new Benchmark("decision", 1, Decision::measure),
            new Benchmark("lockstep", 3, LoopSpeed::lockstep),
            new Benchmark("realtime-200", 3, bench -> LoopSpeed.realTime(bench, 200, "")),
            new Benchmark("realtime-1000", 3, bench -> LoopSpeed.realTime(bench, 1000, "")),
            new Benchmark("realtime-4000", 3, bench -> LoopSpeed.realTime(bench, 4000, "")),
            new Benchmark("realtime-10000", 3, bench -> LoopSpeed.realTime(bench, 10_000, "")),
            new Benchmark("live-loops", 3, LiveLoopsSpeed::measure),
            new Benchmark(
                    "realtime-planned", 3, bench -> LoopSpeed.realTime(bench, 10_000, " --set run.late_input=planned")),
            new Benchmark("recovery", 3, Recovery::measure),
            new Benchmark("memory", 1, LoopSpeed::memory),
            new Benchmark("relay", 3, ChannelSpeed::relay),
            new Benchmark("fit", 1, ChannelSpeed::fit),
            new Benchmark("viewers", 3, Viewers::measure));

    @Option(names = "--scale", paramLabel = "FACTOR")
    private double scale = 1;

    @Option(names = "--rounds", paramLabel = "N")
    private @Nullable Integer rounds;

    @Option(names = "--against", paramLabel = "INSTALLATION")
    private @Nullable Path against;

    @Parameters(paramLabel = "NAME")
    private List<String> words = new ArrayList<>();

    private Benchmarks() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Benchmarks()).execute(args));
    }

    @Override
    public Integer call() throws Exception {
        if (words.stream().anyMatch(word -> named(word).isEmpty())) {
            System.err.println(
                    "the benchmarks are " + ALL.stream().map(Benchmark::name).toList());
            return CommandLine.ExitCode.USAGE;
        }
        for (Benchmark each : ALL) {
            if (words.isEmpty() || words.stream().anyMatch(word -> named(word).contains(each))) {
                run(each);
            }
        }
        return CommandLine.ExitCode.OK;
    }

    /** A word that is no benchmark's whole name stands for all that begin with it, as "realtime" does. */
    private static List<Benchmark> named(String word) {
        List<Benchmark> whole =
                ALL.stream().filter(each -> each.name.equals(word)).toList();
        return whole.isEmpty()
                ? ALL.stream().filter(each -> each.name.startsWith(word + "-")).toList()
                : whole;
    }

    private void run(Benchmark benchmark) throws Exception {
        Path root = Path.of("").toAbsolutePath();
        Map<Path, Readings> readings = new LinkedHashMap<>();
        readings.put(root.resolve("cli/target/home"), new Readings());
        if (against != null) {
            readings.put(root.resolve(against), new Readings());
        }
        for (int round = 0; round < requireNonNullElse(rounds, benchmark.rounds); round++) {
            for (Map.Entry<Path, Readings> home : readings.entrySet()) {
                try (Workbench bench = new Workbench(root, home.getKey(), scale, home.getValue())) {
                    long[] before = cpuTimes();
                    benchmark.round.measure(bench);
                    long[] after = cpuTimes();
                    double stolen = (double) (after[1] - before[1]) / (double) (after[0] - before[0]);
                    bench.record("CPU time taken by the hypervisor in %", 100 * stolen);
                }
            }
        }
        readings.forEach((home, figures) -> {
            System.out.println(benchmark.name + (against == null ? "" : " of " + home.normalize()));
            figures.print();
        });
    }

    /** Returns all the CPU time so far, and the part of it that a hypervisor gave to others. */
    private static long[] cpuTimes() throws IOException {
        String[] words = Files.readAllLines(Path.of("/proc/stat")).get(0).split(" +", -1);
        long[] times = Arrays.stream(words, 1, 9).mapToLong(Long::parseLong).toArray();
        return new long[] {Arrays.stream(times).sum(), times[7]};
    }
}
