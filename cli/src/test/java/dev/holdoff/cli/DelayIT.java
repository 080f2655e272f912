package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real processes with a filter and a delay. */
class DelayIT {
    private static final String LOOP = "--set run.period=10ms --set plant.measurement_variance=0.5"
            + " --set plant.initial_state=8 --set objective.bound=200 ";

    /** Delays of 0 to 5 ticks, so that some samples come at once and others overtake. */
    private static final String JITTERY = LOOP
            + "--out out --set run.clock=lockstep --set run.ticks=2000 --set channel.delay=20ms --set channel.jitter=25ms ";

    private static final String FAR = LOOP
            + "--set run.ticks=200 --set channel.delay=80ms --set run.real_latency=70ms --set run.ack_timeout=9ms ";

    private static final int ATTEMPTS = 5;

    /** Several times the delay, so that the inputs of these ticks rest on samples that crossed the slow link. */
    private static final int ENOUGH_TICKS = 50;

    @TempDir
    Path folder;

    @Test
    void aLockstepRunGivesTheSimulatorsTraceAndRecordsEachArrival() throws Exception {
        Call.holdoff(folder, "run", Launch.PAPER, JITTERY + "--set trigger.policy=always")
                .exits(0);

        Simulated.assertSameTrace(folder.resolve("out"));
        Csv trace = new Csv(folder.resolve("out/trace.csv"));
        Csv channel = new Csv(folder.resolve("out/channel.csv"));
        double[] arrives = channel.column("arrives").toArray();
        assertThat(IntStream.range(0, arrives.length)
                        .filter(k -> !Double.isNaN(arrives[k]))
                        .map(k -> (int) arrives[k] - k)
                        .distinct())
                .containsExactlyInAnyOrder(0, 1, 2, 3, 4, 5);
        for (int k = 0; k < trace.size(); k++) {
            int now = k;
            int newest = IntStream.rangeClosed(0, k)
                    .filter(j -> arrives[j] <= now)
                    .max()
                    .orElseThrow();
            long flying =
                    IntStream.rangeClosed(0, k).filter(j -> arrives[j] > now).count();
            assertThat(Double.isNaN(arrives[k])).as("tick %d", k).isEqualTo(channel.flag(k, "dropped"));
            assertThat(trace.get(k, "age")).as("tick %d", k).isEqualTo(k - newest);
            assertThat((long) trace.get(k, "in_flight")).as("tick %d", k).isEqualTo(flying);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"predict", "none"})
    void theControllerInPythonGivesTheSimulatorsTrace(String compensation) throws Exception {
        String words = JITTERY + "--set controller.compensation=" + compensation
                + " --set events=[{\"tick\":500,\"delay\":\"15ms\"},{\"tick\":520,\"ack_loss\":40},{\"tick\":600,\"delay\":0}]";
        try (ByHand loop = new ByHand(folder, words);
                Launch controller = PythonExamples.controller(folder, loop.controllerPort)) {
            loop.complete(List.of("proxy", "sensor"));
            controller.exits(0);
        }
        Simulated.assertSameTrace(folder.resolve("out"));
    }

    /**
     * A busy host can make an acknowledgement or an input late. Every attempt must give the lockstep trace up to the first tick that
     * it reports so, and one of them must get far enough for that to mean something.
     */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aControllerThreePeriodsAwayGivesTheLockstepTraceInRealTime(boolean python) throws Exception {
        List<Integer> onTime = new ArrayList<>();
        do {
            Path out = folder.resolve("attempt-" + onTime.size());
            runFarAway(out, python);
            int ticks = ticksOnTime(out);
            assertThat(Files.readAllLines(out.resolve("trace.csv")).subList(0, ticks + 1))
                    .isEqualTo(Files.readAllLines(Simulated.trace(out)).subList(0, ticks + 1));
            onTime.add(ticks);
        } while (Collections.max(onTime) < ENOUGH_TICKS && onTime.size() < ATTEMPTS);

        System.err.println("Of 201 ticks, so many were on time in each attempt: " + onTime);
        assertThat(onTime).as("the ticks before the first late one").anyMatch(ticks -> ticks >= ENOUGH_TICKS);
    }

    /** Each plan has 240 inputs or more, which is past the MTU of any usual path. */
    @Test
    void longPlansCrossAPathThatLosesLongDatagrams() throws Exception {
        String words = "--set run.period=1ms --set run.ticks=200 --set channel.delay=80ms --set run.real_latency=70ms"
                + " --set plant.a=1.001 --out out";
        try (ByHand loop = new ByHand(folder, words);
                SlowLink wire = new SlowLink(loop.controllerPort, Duration.ZERO)) {
            Call controller = loop.play("controller", "");
            Call proxy = loop.play("proxy", "");
            loop.play("sensor", loop.proxyPort, wire.port(), "").exits(0);
            proxy.exits(0);
            assertThat(controller.exits(0).err()).doesNotContain("takes no parts");
        }
        assertThat(new Csv(folder.resolve("out/trace.csv")).size()).isEqualTo(201);
    }

    private void runFarAway(Path out, boolean python) throws Exception {
        Duration eachWay = Duration.ofMillis(15);
        try (ByHand loop = new ByHand(folder, FAR + "--out " + out.getFileName());
                SlowLink radio = new SlowLink(loop.controllerPort, eachWay);
                SlowLink wire = new SlowLink(loop.controllerPort, eachWay);
                Launch controller = python
                        ? PythonExamples.controller(folder, loop.controllerPort)
                        : loop.start("controller", "")) {
            Launch proxy = loop.start("proxy", loop.proxyPort, radio.port(), "");
            loop.start("sensor", loop.proxyPort, wire.port(), "").exits(0);
            proxy.exits(0);
            controller.exits(0);
        }
    }

    /** Counts the ticks before the first whose input was late, or whose sample was neither acknowledged nor dropped. */
    private static int ticksOnTime(Path out) throws IOException {
        Csv trace = new Csv(out.resolve("trace.csv"));
        Csv channel = new Csv(out.resolve("channel.csv"));
        return IntStream.range(1, trace.size())
                .filter(k -> trace.flag(k, "input_late")
                        || (trace.flag(k, "sent")
                                && Double.isNaN(trace.get(k, "channel_state"))
                                && !channel.flag(k, "dropped")))
                .findFirst()
                .orElse(trace.size());
    }
}
