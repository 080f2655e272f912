package dev.holdoff.cli.live;

import dev.holdoff.controller.Controller;
import dev.holdoff.node.Ending;
import dev.holdoff.node.Meters;
import dev.holdoff.node.Metric;
import dev.holdoff.node.record.Recorder;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.proto.wire.Telemetry;
import dev.holdoff.proxy.ChannelFile;
import dev.holdoff.proxy.ChannelProxy;
import dev.holdoff.proxy.ChannelRow;
import dev.holdoff.results.Json;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.results.RunSummary;
import dev.holdoff.results.WriteException;
import dev.holdoff.sensor.Sensor;
import dev.holdoff.sensor.SensorRecord;
import dev.holdoff.sensor.TickReport;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;

/** Runs each role on its station to the end, with its files. */
public final class Roles {
    public static final String CONTROLLER_SUMMARY = "controller.json";

    private static final Map<Role, List<String>> FILES = Map.of(
            Role.SENSOR, List.of(ResultFolder.SCENARIO, ResultFolder.TRACE, ResultFolder.SUMMARY),
            Role.PROXY, List.of(ResultFolder.CHANNEL),
            Role.CONTROLLER, List.of(CONTROLLER_SUMMARY));
    private static final long PROGRESS_MS = 200;

    /**
     * What the sensor has to tell.
     *
     * @param refused whether the cause of a failure is the user's input
     */
    public record SensorOutcome(RunSummary summary, boolean refused) {}

    private Roles() {}

    public static Set<String> filesOfOthers(Role role) {
        return FILES.entrySet().stream()
                .filter(files -> files.getKey() != role)
                .flatMap(files -> files.getValue().stream())
                .collect(Collectors.toSet());
    }

    public static PeerSummary controller(Station station) {
        return PeerSummary.of(
                station.context,
                station.run(new Controller(station.experiment, station.context)).join());
    }

    public static PeerSummary proxy(Station station, InetSocketAddress controller, ResultFolder folder)
            throws IOException, InterruptedException {
        Path file = folder.file(ResultFolder.CHANNEL);
        Recorder<ChannelRow> recorder = Recorder.start(file.toString(), new ChannelFile(file));
        Ending ending = station.run(new ChannelProxy(station.experiment, controller, recorder, station.context))
                .join();
        recorder.finish();
        return PeerSummary.of(station.context, orFailure(ending, recorder));
    }

    /** Runs the sensor. {@code progress} hears the finished ticks a few times a second, until the summary is written. */
    public static SensorOutcome sensor(Station station, Sensor.Peers peers, ResultFolder folder, LongConsumer progress)
            throws IOException, InterruptedException {
        Meters meters = station.context.meters();
        Path file = folder.file(ResultFolder.TRACE);
        SensorRecord record = new SensorRecord(station.experiment, file, meters);
        Recorder<TickReport> recorder = Recorder.start(file.toString(), record);
        Map<Role, Telemetry> telemetry = new ConcurrentHashMap<>();
        Sensor sensor = new Sensor(station.experiment, peers, recorder, telemetry::put, station.context);

        ScheduledExecutorService reporter = Executors.newSingleThreadScheduledExecutor();
        try {
            var unused = reporter.scheduleWithFixedDelay(
                    () -> progress.accept(meters.total(Metric.TICKS)), 0, PROGRESS_MS, TimeUnit.MILLISECONDS);
            Ending ending = station.run(sensor).join();
            boolean readable = recorder.finish();
            long lateSamples = telemetry.values().stream()
                    .mapToLong(Telemetry::getLateSamples)
                    .sum();
            RunSummary summary = record.summary(orFailure(ending, recorder), sensor.restarts(), lateSamples, readable);
            return new SensorOutcome(save(summary, folder), ending.refused());
        } finally {
            reporter.shutdownNow();
        }
    }

    /** Writes summary.json. If that fails, the summary that is returned says so. */
    static RunSummary save(RunSummary summary, ResultFolder folder) {
        try {
            folder.replace(ResultFolder.SUMMARY, Json.document(summary));
            return summary;
        } catch (WriteException e) {
            return summary.withOutcome(
                    "failed", (summary.reason() == null ? "" : summary.reason() + "; ") + e.getMessage());
        }
    }

    private static Ending orFailure(Ending ending, Recorder<?> recorder) {
        String failure = recorder.failure();
        return failure == null ? ending : Ending.failed(failure);
    }
}
