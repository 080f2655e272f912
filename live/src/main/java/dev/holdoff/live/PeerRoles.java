package dev.holdoff.live;

import dev.holdoff.controller.Controller;
import dev.holdoff.node.Ending;
import dev.holdoff.node.record.Recorder;
import dev.holdoff.proxy.ChannelFile;
import dev.holdoff.proxy.ChannelProxy;
import dev.holdoff.proxy.ChannelRow;
import dev.holdoff.results.ResultFolder;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;

/** Runs the controller or the proxy on its station to the end. */
public final class PeerRoles {
    private PeerRoles() {}

    public static PeerSummary controller(Station station) {
        return PeerSummary.of(
                station.context,
                station.run(new Controller(station.experiment, station.context)).join());
    }

    public static PeerSummary proxy(Station station, InetSocketAddress controller, ResultFolder folder)
            throws IOException, InterruptedException {
        Path file = folder.file(ResultFolder.CHANNEL);
        Recorder<ChannelRow> recorder =
                Recorder.start(file.toString(), List.of(new ChannelFile(file, station.experiment.delays())));
        Ending ending = station.run(new ChannelProxy(station.experiment, controller, recorder, station.context))
                .join();
        recorder.finish();
        return PeerSummary.of(station.context, ending.orFailure(recorder.failure()));
    }
}
