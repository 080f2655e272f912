package dev.holdoff.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The three processes against a C program that does only what the machine must: a round trip, or a timer. */
final class LoopSpeed {
    private LoopSpeed() {}

    static void lockstep(Workbench bench, Readings readings) throws IOException, InterruptedException {
        for (int round = 0; round < 3; round++) {
            JsonNode c = bench.baseline("floor", "rtt", "50000").result();
            JsonNode run = timedRun(bench, readings, "--set run.clock=lockstep --set run.ticks=300000")
                    .result();
            // A tick has the wire's round trip, one for a sample, and one more if the proxy forwards it.
            double trips = 1
                    + (run.get("sent").asDouble() + run.get("received").asDouble())
                            / run.get("ticks").asDouble();
            double speed = run.get("ticks_per_second").asDouble();
            readings.add("C, round trips a second", c.get("per_s").asDouble());
            readings.add("ticks a second", speed);
            readings.add("round trips / C", speed * trips / c.get("per_s").asDouble());
            readings.add(
                    "median round trip / C",
                    run.at("/round_trip_us/p50").asDouble() / c.get("p50").asDouble());
        }
    }

    static void realTime(Workbench bench, Readings readings) throws IOException, InterruptedException {
        for (int hertz : List.of(100, 200, 1000, 2000, 4000)) {
            String at = hertz + " Hz, ";
            int ticks = hertz * (hertz == 1000 || hertz == 2000 ? 60 : 15);
            JsonNode c = bench.baseline("floor", "timer", Integer.toString(hertz), Integer.toString(5 * hertz))
                    .result();
            JsonNode run = timedRun(
                            bench, readings, "--set run.period=" + 1_000_000 / hertz + "us --set run.ticks=" + ticks)
                    .result();
            for (String point : List.of("p50", "p99")) {
                readings.add(
                        at + point + " of lateness in µs",
                        run.get("lateness_us").get(point).asDouble());
                readings.add(at + point + " of C's in µs", c.get(point).asDouble());
            }
            readings.add(
                    at + "late inputs in %",
                    100 * run.get("late_inputs").asDouble() / run.get("ticks").asDouble());
        }
    }

    static void memory(Workbench bench, Readings readings) throws IOException, InterruptedException {
        long ticks = Long.parseLong(System.getenv().getOrDefault("TICKS", "10000000"));
        Workbench.Job run = bench.holdoff("run", "paper", "--set run.clock=lockstep --set run.ticks=" + ticks);
        List<Double> largest = new ArrayList<>();
        while (!run.process().waitFor(1, TimeUnit.SECONDS)) {
            run.process()
                    .children()
                    .mapToDouble(child -> Workbench.megabytes(child, "VmHWM"))
                    .max()
                    .ifPresent(largest::add);
        }
        readings.add("ticks", run.result().get("ticks").asDouble());
        readings.add("peak of the largest process after a third, MB", largest.get(largest.size() / 3));
        readings.add("peak of the largest process at the end, MB", Collections.max(largest));
    }

    private static Workbench.Job timedRun(Workbench bench, Readings readings, String words)
            throws IOException, InterruptedException {
        long startNs = System.nanoTime();
        Path trace = bench.scratch.resolve(startNs + "/trace.csv");
        Workbench.Job run = bench.holdoff("run", "paper", words + " --out " + startNs);
        // The header alone is shorter than this.
        while (run.process().isAlive() && !(Files.exists(trace) && Files.size(trace) > 80)) {
            Thread.sleep(20);
        }
        readings.add("start to first tick in s", (double) (System.nanoTime() - startNs) / 1e9);
        return run;
    }
}
