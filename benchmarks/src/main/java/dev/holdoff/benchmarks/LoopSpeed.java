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
    private static final String LISTENING = "listening on (\\S+:\\d+)";

    private LoopSpeed() {}

    static void lockstep(Workbench bench, Readings readings) throws IOException, InterruptedException {
        for (int round = 0; round < 3; round++) {
            for (int ticks : List.of(300_000, 50_000)) {
                JsonNode c = bench.baseline("floor", "rtt", "50000").result();
                roundTrips(
                        ticks + " ticks, ",
                        timedRun(bench, readings, lockstep(ticks)).result(),
                        c,
                        readings);
            }
            JsonNode c = bench.baseline("floor", "rtt", "50000").result();
            Workbench.Job controller =
                    bench.holdoff("controller", "paper", lockstep(300_000) + " --listen 127.0.0.1:0");
            String peers = " --controller " + controller.announced(LISTENING);
            Workbench.Job proxy = bench.holdoff("proxy", "paper", lockstep(300_000) + " --listen 127.0.0.1:0" + peers);
            peers += " --proxy " + proxy.announced(LISTENING);
            roundTrips(
                    "by hand, ",
                    bench.holdoff("sensor", "paper", lockstep(300_000) + peers).result(),
                    c,
                    readings);
            controller.result();
            proxy.result();
        }
    }

    private static String lockstep(int ticks) {
        return "--set run.clock=lockstep --set run.ticks=" + ticks;
    }

    private static void roundTrips(String name, JsonNode run, JsonNode c, Readings readings) {
        // A tick has the wire's round trip, one for a sample, and one more if the proxy forwards it.
        double trips = 1
                + (run.get("sent").asDouble() + run.get("received").asDouble())
                        / run.get("ticks").asDouble();
        double speed = run.get("ticks_per_second").asDouble();
        readings.add("C, round trips a second", c.get("per_s").asDouble());
        readings.add(name + "ticks a second", speed);
        readings.add(name + "round trips / C", speed * trips / c.get("per_s").asDouble());
        readings.add(
                name + "median round trip / C",
                run.at("/round_trip_us/p50").asDouble() / c.get("p50").asDouble());
    }

    static void realTime(Workbench bench, Readings readings) throws IOException, InterruptedException {
        for (int round = 0; round < 3; round++) {
            atRate(bench, readings, 200, 15, "");
            atRate(bench, readings, 1000, 60, "");
            atRate(bench, readings, 2000, 15, "");
            atRate(bench, readings, 4000, 15, "");
            JsonNode run = atRate(bench, readings, 10_000, 20, " --set run.late_input=planned");
            readings.add("10000 Hz, ticks changed by lateness in %", percent(run, "late_inputs_changed"));
            readings.add(
                    "10000 Hz, mean square / bound",
                    run.get("steady_mean_square").asDouble(Double.NaN)
                            / run.get("bound").asDouble());
        }
    }

    private static JsonNode atRate(Workbench bench, Readings readings, int hertz, int seconds, String words)
            throws IOException, InterruptedException {
        String at = hertz + " Hz, ";
        JsonNode c = timer(bench, hertz);
        JsonNode run = timedRun(
                        bench,
                        readings,
                        "--set run.period=" + 1_000_000 / hertz + "us --set run.ticks=" + hertz * seconds + words)
                .result();
        for (String point : List.of("p50", "p99")) {
            readings.add(
                    at + point + " of lateness in µs",
                    run.get("lateness_us").get(point).asDouble());
            readings.add(at + point + " of C's in µs", c.get(point).asDouble());
        }
        readings.add(
                at + "p99 / C's",
                run.at("/lateness_us/p99").asDouble() / c.get("p99").asDouble());
        readings.add(at + "late inputs in %", percent(run, "late_inputs"));
        readings.add(at + "overruns in %", percent(run, "overruns"));
        return run;
    }

    /** Returns the lateness of five seconds of a C timer. */
    static JsonNode timer(Workbench bench, int hertz) throws IOException, InterruptedException {
        return bench.baseline("floor", "timer", Integer.toString(hertz), Integer.toString(5 * hertz))
                .result();
    }

    private static double percent(JsonNode run, String count) {
        return 100 * run.get(count).asDouble() / run.get("ticks").asDouble();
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
