package dev.holdoff.benchmarks;

import java.util.List;

/**
 * The simulator on many loops against one, in loop-ticks a second. Every size has the same number of loop-ticks, one thread, the
 * paper's trigger and a slot for every third loop. The single loop has no medium, and so works out no priority.
 */
final class NetworkSpeed {
    private static final long LOOP_RUNS = 200_000;

    private NetworkSpeed() {}

    static void measure(Workbench bench) throws Exception {
        double one = speed(bench, "one loop", "--runs " + bench.scaled(LOOP_RUNS));
        bench.record("one loop, million ticks a second", one / 1e6);
        for (String access : List.of("round_robin", "priority")) {
            for (int loops : List.of(10, 100, 1000)) {
                String label = loops + " loops, " + access;
                String words = "--set loops=" + loops + " --set medium.access=" + access + " --set medium.slots="
                        + (loops + 2) / 3 + " --runs " + bench.scaled(LOOP_RUNS / loops);
                bench.record(label + ", loop-ticks a second / one loop's", speed(bench, label, words) / one);
            }
        }
    }

    private static double speed(Workbench bench, String label, String words) throws Exception {
        Job job = bench.holdoff("simulate", "paper", "--threads 1 --set run.ticks=1000 " + words);
        double peak = job.peakMegabytes();
        bench.record(label + ", seconds with set-up and files", job.seconds());
        bench.record(label + ", peak memory in MB", peak);
        return job.number("ticks_per_second");
    }
}
