package dev.holdoff.live;

import dev.holdoff.node.Ending;
import dev.holdoff.node.record.Recorder;
import dev.holdoff.proxy.ChannelRow;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.scenario.NetworkScenario;
import dev.holdoff.scenario.Scenario;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the controller or the proxy on its station to the end. */
public final class PeerRoles {
    private PeerRoles() {}

    public static PeerSummary controller(Station station) {
        return PeerSummary.of(
                station.machines, station.run(station.machines.controller()).join());
    }

    public static PeerSummary proxy(Station station, InetSocketAddress controller, ResultFolder root)
            throws IOException, InterruptedException {
        RunFolder folder = new RunFolder(station.scenario, root);
        boolean shared = station.scenario instanceof NetworkScenario;
        List<List<Recorder.Sink<ChannelRow>>> files = new ArrayList<>();
        for (Scenario loop : station.scenario.loops()) {
            Path file = folder.make(files.size()).file(ResultFolder.CHANNEL);
            boolean delays = loop.experiment().delays();
            files.add(
                    List.of(new RowSink<>(file, ChannelRow.header(delays, shared), row -> row.format(delays, shared))));
        }
        Recorder<ChannelRow> recorder = Recorder.start(folder.describe(ResultFolder.CHANNEL), files);
        Ending ending = station.run(station.machines.proxy(controller, recorder::journal))
                .join();
        recorder.finish();
        return PeerSummary.of(station.machines, ending.orFailure(recorder.failure()));
    }
}
