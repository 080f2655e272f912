package dev.holdoff.benchmarks;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the named benchmarks, or all. The first argument is the root of the checkout. */
public final class Benchmarks {
    private interface Measurement {
        void measure(Workbench bench, Readings readings) throws Exception;
    }

    private Benchmarks() {}

    public static void main(String[] args) throws Exception {
        Map<String, Measurement> all = new LinkedHashMap<>();
        all.put("simulate", SimulationSpeed::measure);
        all.put("decision", (bench, readings) -> Decision.measure(readings));
        all.put("lockstep", LoopSpeed::lockstep);
        all.put("realtime", LoopSpeed::realTime);
        all.put("recovery", Recovery::measure);
        all.put("memory", LoopSpeed::memory);
        all.put("relay", ChannelSpeed::relay);
        all.put("fit", ChannelSpeed::fit);
        all.put("viewers", Viewers::measure);

        List<String> names = args.length > 1 ? List.of(args).subList(1, args.length) : List.copyOf(all.keySet());
        if (!all.keySet().containsAll(names)) {
            System.err.println("the benchmarks are " + String.join(", ", all.keySet()));
            System.exit(2);
        }
        for (String name : names) {
            System.out.println(name);
            Readings readings = new Readings();
            long[] before = Workbench.cpuTimes();
            try (Workbench bench = new Workbench(Path.of(args[0]).toAbsolutePath())) {
                requireNonNull(all.get(name)).measure(bench, readings);
            }
            long[] after = Workbench.cpuTimes();
            readings.add(
                    "CPU time taken by the hypervisor in %",
                    100.0 * (double) (after[1] - before[1]) / (double) (after[0] - before[0]));
            readings.print();
        }
    }
}
