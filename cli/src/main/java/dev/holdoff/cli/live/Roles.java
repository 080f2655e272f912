package dev.holdoff.cli.live;

import dev.holdoff.controller.Controller;
import dev.holdoff.node.Ending;
import dev.holdoff.node.record.Recorder;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.proxy.ChannelFile;
import dev.holdoff.proxy.ChannelProxy;
import dev.holdoff.proxy.ChannelRow;
import dev.holdoff.results.Json;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.results.RunSummary;
import dev.holdoff.results.WriteException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Runs the peers on their stations to the end, and knows which role writes which files. */
public final class Roles {
    public static final String CONTROLLER_SUMMARY = "controller.json";

    private static final Map<Role, List<String>> FILES = Map.of(
            Role.SENSOR, List.of(ResultFolder.SCENARIO, ResultFolder.TRACE, ResultFolder.SUMMARY, ResultFolder.EVENTS),
            Role.PROXY, List.of(ResultFolder.CHANNEL),
            Role.CONTROLLER, List.of(CONTROLLER_SUMMARY));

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
        Recorder<ChannelRow> recorder = Recorder.start(file.toString(), List.of(new ChannelFile(file)));
        Ending ending = station.run(new ChannelProxy(station.experiment, controller, recorder, station.context))
                .join();
        recorder.finish();
        return PeerSummary.of(station.context, orFailure(ending, recorder));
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

    static Ending orFailure(Ending ending, Recorder<?> recorder) {
        String failure = recorder.failure();
        return failure == null ? ending : Ending.failed(failure);
    }
}
