package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.simulation.Simulator;
import dev.holdoff.node.Ending;
import dev.holdoff.node.Meters;
import dev.holdoff.node.Metric;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.results.Json;
import dev.holdoff.results.RunSummary;
import dev.holdoff.scenario.Scenario;
import dev.holdoff.scenario.ScenarioSource;
import dev.holdoff.sensor.SensorRecord;
import dev.holdoff.sensor.TickReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunTextTest {
    private static final String BLAME = "could not hold the period";
    private static final String DISTANT = "channel.delay=80ms channel.jitter=5ms run.real_latency=70ms";

    @TempDir
    Path folder;

    private final Meters meters = new Meters();

    @Test
    void aSlowLinkIsNamedWithItsLatencyAndASettingThatIsAccepted() throws IOException {
        Supplier<String> page = meters.publish(Role.SENSOR);
        count(Metric.OVERDUE_SAMPLES, 20);
        count(Metric.OVERDUE_SAMPLES_USED, 20);
        count(Metric.LATE_INPUTS_CHANGED, 50);
        RunSummary summary = summary(DISTANT, 50, 20, 120);

        assertThat(digest(DISTANT, summary))
                .contains(
                        "of the ticks were late: samples or plans did not come in time",
                        "slower than declared: it took up to 120.1 ms",
                        "run.real_latency=133ms and channel.delay=138ms")
                .doesNotContain(BLAME, "never used");
        assertThat(paper(DISTANT + " run.real_latency=133ms channel.delay=138ms")
                        .run()
                        .distant())
                .isTrue();
        assertThat(Json.read(Json.line(summary), RunSummary.class)).isEqualTo(summary);
        assertThat(page.get()).contains("holdoff_real_latency_seconds_count{role=\"sensor\"} 100");
        assertThat(page.get())
                .containsPattern("holdoff_information_age\\S+ \\d")
                .containsPattern("holdoff_samples_in_flight\\S+ \\d");
    }

    @Test
    void aLostSampleIsBlamedNeitherOnTheLatencyNorOnTheMachine() throws IOException {
        count(Metric.OVERDUE_SAMPLES, 1);
        count(Metric.LATE_INPUTS_CHANGED, 9);
        RunSummary summary = summary(DISTANT, 9, 0, 30);

        assertThat(Json.line(summary)).contains("\"overdue_samples\":1,\"overdue_samples_unused\":1");
        assertThat(digest(DISTANT, summary)).contains("never used 1 sample ").doesNotContain(BLAME, "slower");
    }

    @Test
    void onlyLateInputsThatChangedSomethingCountAgainstThePeriod() throws IOException {
        String planned = "run.late_input=planned";
        assertThat(digest(planned, summary(planned, 30, 0, 1)))
                .contains("30 changed nothing")
                .doesNotContain(BLAME);

        count(Metric.LATE_INPUTS_CHANGED, 4);
        RunSummary summary = summary(planned, 30, 0, 1);
        assertThat(Json.line(summary))
                .contains("\"late_inputs_changed\":4,\"late_inputs_unchanged\":26")
                .doesNotContain("overdue", "real_latency");
        assertThat(digest(planned, summary))
                .startsWith("This machine " + BLAME)
                .contains("With every packet on time", "4% of the ticks");
    }

    @Test
    void overrunsAreTheMachinesFaultOnASlowLinkToo() throws IOException {
        count(Metric.OVERRUNS, 10);
        assertThat(digest(DISTANT, summary(DISTANT, 0, 0, 30))).contains(BLAME);
    }

    @Test
    void aRunWithoutPlansOrDelayHasNoneOfTheirFields() throws IOException {
        assertThat(Json.line(summary("run.seed=1", 3, 0, 1))).doesNotContain("changed", "overdue", "real_latency");
    }

    private void count(Metric counter, int times) {
        IntStream.range(0, times).forEach(i -> meters.count(counter));
    }

    private static String digest(String settings, RunSummary summary) {
        return RunText.of(summary, scenario(settings)).text();
    }

    private static Experiment paper(String settings) {
        return scenario(settings).experiment();
    }

    private static Scenario scenario(String settings) {
        return ScenarioSource.read(Path.of("../examples/paper.yaml"))
                .with(List.of(("run.ticks=100 run.period=10ms objective.bound=1000 " + settings).split(" ")))
                .resolve();
    }

    /** Records a simulated run as if its first inputs had been late, and every plan had taken the given time. */
    private RunSummary summary(String settings, int lateInputs, int lateSamples, long latencyMs) throws IOException {
        Experiment experiment = paper(settings);
        List<TraceRow> rows = new ArrayList<>();
        new Simulator(experiment).loop(0).trace(100, rows::add);
        SensorRecord record = new SensorRecord(experiment, folder.resolve(meters.total(Metric.TICKS) + ".csv"), meters);
        for (TraceRow row : rows) {
            TraceRow marked = new TraceRow(
                    row.tick(),
                    row.state(),
                    row.estimate(),
                    row.input(),
                    row.decision(),
                    row.sent(),
                    row.received(),
                    row.channelState(),
                    row.tick() <= lateInputs,
                    row.sensed(),
                    row.link(),
                    row.setpoint(),
                    row.tracked());
            record.write(new TickReport(marked, List.of(), new double[0], 1, 0, 0, 0, latencyMs * 1_000_000));
        }
        record.flush();
        record.close();
        return record.summary(Ending.COMPLETED, new RunSummary.Restarts(0, 0), lateSamples, null, true);
    }

    @Test
    void aStateThatLagsBehindAnEarlierStepHasNotOvershotTheNext() throws IOException {
        // On tick 12 the state is still near 870, so it comes down to 100 from above, and never passes it by much.
        String steps = "plant.initial_state=1000 controller.setpoint=1000 plant.noise_variance=1e-9"
                + " events=[{\"tick\":10,\"setpoint\":0},{\"tick\":12,\"setpoint\":100}]";

        assertThat(digest(steps, summary(steps, 0, 0, 0))).contains("x from 0 to 100: overshoot 0%");
    }
}
