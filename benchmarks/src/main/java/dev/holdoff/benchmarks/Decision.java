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
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One decision of the published trigger, with the sensor's bookkeeping around it, on the states of a simulated run. */
@State(Scope.Thread)
public class Decision {
    private final List<TraceRow> rows = new ArrayList<>();
    private final InformationState information;
    private final Trigger trigger;
    private int next;

    public Decision() {
        Experiment experiment =
                ScenarioSource.read(Path.of("examples/paper.yaml")).resolve().experiment();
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

    static void measure(Readings readings) throws RunnerException {
        RunResult result = new Runner(new OptionsBuilder()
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
                .runSingle();
        result.getPrimaryResult()
                .getStatistics()
                .getRawData()
                .forEachRemaining(value -> readings.add("nanoseconds", value.getKey()));
        readings.add(
                "bytes allocated",
                requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                        .getScore());
    }
}
