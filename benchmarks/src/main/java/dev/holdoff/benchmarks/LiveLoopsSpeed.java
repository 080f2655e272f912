package dev.holdoff.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;

/** Fifty scalar loops on one medium at 200 Hz, beside one loop and a polling C timer. */
final class LiveLoopsSpeed {
    private static final int HERTZ = 200;
    private static final int LOOPS = 50;

    private LiveLoopsSpeed() {}

    static void measure(Workbench bench) throws Exception {
        String words = "--set run.period=" + 1000 / HERTZ + "ms --set run.ticks=" + bench.scaled(20L * HERTZ);
        LoopSpeed.lateness(
                bench, "polling C, ", LoopSpeed.timer(bench, "poll", HERTZ).json());
        Job one = bench.holdoff("run", "paper", words).finish();
        LoopSpeed.lateness(bench, "1 loop, ", one.json());
        bench.record("1 loop, late ticks in %", 100 * one.number("late_fraction"));

        // Every loop bids on every tick, with its priority.
        String medium = " --set loops=" + LOOPS
                + " --set medium.access=priority --set medium.slots=10 --set trigger.policy=always";
        Job many = bench.holdoff("run", "paper", words + medium).finish();
        JsonNode latest = many.json()
                .get("loops")
                .valueStream()
                .max(Comparator.comparingDouble(
                        loop -> loop.get("late_fraction").asDouble()))
                .orElseThrow();
        LoopSpeed.lateness(bench, LOOPS + " loops, ", latest);
        bench.record(LOOPS + " loops, late ticks in %", 100 * many.number("late_fraction"));
        bench.record(
                LOOPS + " loops, ticks a second", latest.get("ticks_per_second").asDouble());

        Job unpaced = bench.holdoff("run", "paper", words + medium + " --set run.clock=lockstep")
                .finish();
        bench.record(LOOPS + " loops in lockstep, ticks a second", unpaced.number("loops/0/ticks_per_second"));
    }
}
