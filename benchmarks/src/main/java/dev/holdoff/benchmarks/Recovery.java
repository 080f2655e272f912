package dev.holdoff.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/** How long a loop at 4 kHz takes to be on time again, after one of its processes was stopped for 50 ms. */
final class Recovery {
    private static final long PERIOD_NS = 250_000;
    private static final double STOP_MS = 50;

    /** The loop is on time again once so many ticks in a row are. */
    private static final int CALM_TICKS = 100;

    /** The channel itself hardly ever drops so many samples in a row, so the proxy was away. */
    private static final int OUTAGE_TICKS = 20;

    private Recovery() {}

    static void measure(Workbench bench) throws Exception {
        for (String role : List.of("sensor", "proxy", "controller")) {
            Path out = bench.scratch.resolve(role);
            Job run = bench.holdoff(
                    "run", "paper", "--set run.period=250us --set run.ticks=12000 --out " + out.getFileName());
            run.awaitSize(out.resolve("trace.csv"), 300_000);
            long pid = run.process()
                    .children()
                    .filter(child ->
                            List.of(child.info().arguments().orElseThrow()).contains(role))
                    .findFirst()
                    .orElseThrow()
                    .pid();
            bench.start("sh", "-c", "kill -STOP $0; sleep 0.05; kill -CONT $0", pid);
            run.finish();
            bench.record(
                    role + " stopped, ms from the stop's end until on time",
                    (double) (longestEpisode(lateTicks(out)) * PERIOD_NS) / 1e6 - STOP_MS);
        }
    }

    /** Returns the ticks that overran, had a late input, or found the proxy away. */
    private static BitSet lateTicks(Path out) throws IOException {
        List<String> trace = Files.readAllLines(out.resolve("trace.csv"));
        List<String> timing = Files.readAllLines(out.resolve("timing.csv"));
        List<String> columns = List.of(trace.get(0).split(",", -1));
        BitSet late = new BitSet();
        int undelivered = 0;
        for (int tick = 1; tick < timing.size(); tick++) {
            String[] row = trace.get(tick + 1).split(",", -1);
            Predicate<String> set = name -> row[columns.indexOf(name)].equals("1");
            undelivered = set.test("sent") && !set.test("received") ? undelivered + 1 : 0;
            if (undelivered >= OUTAGE_TICKS) {
                late.set(tick - undelivered + 1, tick + 1);
            }
            if (set.test("input_late") || Long.parseLong(timing.get(tick).split(",", -1)[1]) >= PERIOD_NS) {
                late.set(tick);
            }
        }
        return late;
    }

    private static int longestEpisode(BitSet late) {
        int longest = 0;
        int first = 0;
        int last = -CALM_TICKS - 1;
        for (int tick : late.stream().toArray()) {
            first = tick - last > CALM_TICKS ? tick : first;
            last = tick;
            longest = Math.max(longest, last - first + 1);
        }
        return longest;
    }
}
