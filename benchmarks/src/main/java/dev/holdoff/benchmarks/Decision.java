package dev.holdoff.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.simulation.Simulator;
import dev.holdoff.model.trigger.InformationState;
import dev.holdoff.model.trigger.Trigger;
import dev.holdoff.scenario.ScenarioSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One decision of a trigger on the published example, with the sensor's bookkeeping around it, on the states of a simulated run. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class Decision {
    private final List<TraceRow> rows = new ArrayList<>();
    private InformationState information;
    private Trigger trigger;
    private int next;

    @Param({"lookahead", "value", "budget"})
    public String policy = "lookahead";

    @Setup
    public void prepare() {
        Experiment experiment = ScenarioSource.read(Path.of("examples/paper.yaml"))
                .with(List.of("trigger.policy=" + policy, "trigger.price=41.4"))
                .resolve()
                .experiment();
        new Simulator(experiment).loop(0).trace(experiment.run().ticks(), rows::add);
        information = InformationState.forRuns(experiment.design()).get();
        trigger = experiment.policy().prepare(experiment.design()).get();
    }

    @Benchmark
    @BenchmarkMode(Mode.AverageTime)
    @OutputTimeUnit(TimeUnit.NANOSECONDS)
    public boolean decide() {
        TraceRow row = rows.get(next);
        next = next + 1 == rows.size() ? 0 : next + 1;
        information.measure(row.state());
        boolean send = row.tick() == 0 || trigger.shouldSend(information);
        if (row.received()) {
            information.acknowledged(row.channelState());
        } else if (row.sent()) {
            information.dropped();
        } else {
            information.silent();
        }
        return send;
    }

    static void measure(Workbench bench) throws RunnerException {
        Collection<RunResult> results = new Runner(new OptionsBuilder()
                        .include(Decision.class.getName())
                        .forks(1)
                        .jvmArgs("-XX:+UseSerialGC")
                        .warmupIterations(5)
                        .warmupTime(TimeValue.seconds(1))
                        .measurementIterations(5)
                        .measurementTime(TimeValue.seconds(1))
                        .addProfiler(GCProfiler.class)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .run();
        double lookahead = 0;
        for (RunResult result : results) {
            String policy = result.getParams().getParam("policy");
            double score = result.getPrimaryResult().getScore();
            lookahead = policy.equals("lookahead") ? score : lookahead;
            result.getPrimaryResult()
                    .getStatistics()
                    .getRawData()
                    .forEachRemaining(value -> bench.record(policy + ": nanoseconds", value.getKey()));
            bench.record(policy + ": against the look-ahead", score / lookahead);
            bench.record(
                    policy + ": bytes allocated",
                    requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                            .getScore());
        }
    }
}
