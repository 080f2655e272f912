package dev.holdoff.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tick lateness at 1 kHz, in turn unwatched and with five viewers and a scrape every second. */
final class Viewers {
    private static final Pattern LAST_TICK = Pattern.compile("\"tick\":\\[(?:[^\\]]*,)?(\\d+)]");

    private Viewers() {}

    static void measure(Workbench bench) throws Exception {
        for (boolean watched : List.of(false, true)) {
            double c = LoopSpeed.timer(bench, "poll", 1000).number("p99");
            Job run = bench.holdoff("run", "paper", "--set run.period=1ms --set run.ticks=" + bench.scaled(15_000));
            ScheduledExecutorService clients = Executors.newScheduledThreadPool(1);
            AtomicLong answers = new AtomicLong();
            if (watched) {
                watch(run, clients, answers);
            }
            double ours = run.number("lateness_us/p99");
            clients.shutdownNow();
            String name = watched ? "watched" : "unwatched";
            bench.record(name + ", p99 of lateness in µs", ours);
            bench.record(name + ", p99 / polling C's", ours / c);
            bench.record(name + ", late inputs in %", run.percent("late_inputs"));
            bench.record(name + ", answers to viewers", (double) answers.get());
        }
    }

    /** A viewer asks what the page asks, as often. A client ends with its first failure, when the run is over. */
    private static void watch(Job run, ScheduledExecutorService clients, AtomicLong answers) throws Exception {
        String page = run.announced("dashboard at (\\S+)");
        for (int viewer = 0; viewer < 5; viewer++) {
            long[] next = new long[2];
            var unused = clients.scheduleWithFixedDelay(
                    () -> {
                        Matcher ticks = LAST_TICK.matcher(
                                get(page + "api/live?since=" + next[0] + "&channel_since=" + next[1]));
                        for (int i = 0; i < next.length && ticks.find(); i++) {
                            next[i] = Long.parseLong(ticks.group(1)) + 1;
                        }
                        answers.incrementAndGet();
                    },
                    20L * viewer,
                    100,
                    TimeUnit.MILLISECONDS);
        }
        for (String role : List.of("sensor", "proxy", "controller")) {
            String url = run.announced(role + " metrics at (\\S+)");
            var unused = clients.scheduleWithFixedDelay(() -> get(url), 0, 1, TimeUnit.SECONDS);
        }
    }

    private static String get(String url) {
        try (InputStream body = URI.create(url).toURL().openStream()) {
            return new String(body.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
