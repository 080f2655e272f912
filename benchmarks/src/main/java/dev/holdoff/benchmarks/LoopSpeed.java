package dev.holdoff.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The three processes against a C program that does only what the machine must: a round trip, or a timer. */
final class LoopSpeed {
    private LoopSpeed() {}

    static void lockstep(Workbench bench) throws Exception {
        Job run = timedRun(bench, "--set run.clock=lockstep --set run.ticks=" + bench.scaled(300_000));
        // A tick has the wire's round trip, one for a sample, and one more if the proxy forwards it.
        double trips = 1 + (run.percent("sent") + run.percent("received")) / 100;
        double speed = run.number("ticks_per_second");
        bench.record("ticks a second", speed);
        bench.record("round trips a second", speed * trips);
        bench.record("median round trip in µs", run.number("round_trip_us/p50"));
        for (String mode : List.of("rtt", "pinned")) {
            Job c = bench.baseline("floor", mode + " " + bench.scaled(50_000)).finish();
            String name = mode.equals("rtt") ? "unpinned C" : "pinned C";
            bench.record(name + ", round trips a second", c.number("per_s"));
            bench.record(name + ", median round trip in µs", c.number("p50"));
            bench.record("round trips / " + name, speed * trips / c.number("per_s"));
        }
    }

    static void realTime(Workbench bench, int hertz, String words) throws Exception {
        lateness(bench, "sleeping C, ", timer(bench, "timer", hertz).json());
        lateness(bench, "polling C, ", timer(bench, "poll", hertz).json());
        Job run = timedRun(
                bench,
                "--set run.period=" + 1_000_000 / hertz + "us --set run.ticks=" + bench.scaled(20L * hertz) + words);
        lateness(bench, "ours, ", run.json());
        bench.record("ours, late inputs in %", run.percent("late_inputs"));
    }

    static void lateness(Workbench bench, String name, JsonNode result) {
        JsonNode points = result.has("lateness_us") ? result.get("lateness_us") : result;
        for (String point : List.of("p50", "p99", "p999", "max")) {
            bench.record(name + point + " of lateness in µs", points.get(point).asDouble());
        }
        bench.record(
                name + "overruns in %",
                100 * result.get("overruns").asDouble() / result.get("ticks").asDouble());
    }

    /** Returns the lateness of five seconds of a C timer, which sleeps ("timer") or polls ("poll"). */
    static Job timer(Workbench bench, String mode, int hertz) throws Exception {
        return bench.baseline("floor", mode + " " + hertz + " " + bench.scaled(5L * hertz))
                .finish();
    }

    static void memory(Workbench bench) throws Exception {
        Job run = bench.holdoff("run", "paper", "--set run.clock=lockstep --set run.ticks=" + bench.scaled(10_000_000));
        List<Double> largest = new ArrayList<>();
        while (!run.process().waitFor(1, TimeUnit.SECONDS)) {
            run.process().children().mapToDouble(Job::peakMegabytes).max().ifPresent(largest::add);
        }
        bench.record("ticks", run.number("ticks"));
        bench.record("peak of the largest process after a third, MB", largest.get(largest.size() / 3));
        bench.record("peak of the largest process at the end, MB", Collections.max(largest));
    }

    private static Job timedRun(Workbench bench, String words) throws Exception {
        Job run = bench.holdoff("run", "paper", words + " --out timed");
        // The header alone is shorter than this.
        run.awaitSize(bench.scratch.resolve("timed/trace.csv"), 80);
        bench.record("start to first tick in s", run.seconds());
        return run.finish();
    }
}
