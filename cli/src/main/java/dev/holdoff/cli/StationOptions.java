package dev.holdoff.cli;

import dev.holdoff.cli.live.PeerSummary;
import dev.holdoff.cli.live.Signals;
import dev.holdoff.cli.live.Station;
import dev.holdoff.model.internal.Experiment;
import dev.holdoff.node.Names;
import dev.holdoff.proto.wire.Role;
import java.net.BindException;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What the three processes share when they are started by hand. */
final class StationOptions {
    static final String CONTROLLER = "127.0.0.1:7701";
    static final String PROXY = "127.0.0.1:7702";

    @Option(names = "--http", paramLabel = "HOST:PORT", description = "Where to serve HTTP (default: on loopback).")
    private @Nullable InetSocketAddress http;

    @Mixin
    private final KeyOptions keys = new KeyOptions();

    /** Opens the station, which a signal will stop. The addresses are those that its UDP sockets will use. */
    Station open(Role role, Experiment experiment, InetSocketAddress... addresses) throws BindException {
        Station station =
                new Station(role, experiment, http, keys.key(addresses), line -> Terminal.say(Names.of(role), line));
        Signals.onSignal(() -> station.stop(Signals.cause()));
        station.log("metrics at " + station.url() + "metrics");
        return station;
    }

    static void listen(Station station, InetSocketAddress address) throws BindException {
        station.log("listening on " + Names.of(station.listen(address)) + ", and waiting for the sensor");
    }

    static int conclude(PeerSummary summary, JsonOption output) {
        if (summary.reason() != null) {
            Terminal.say(summary.role(), summary.reason());
        }
        output.print(summary, () -> RunDigest.of(summary));
        return ExitCode.of(summary.status());
    }
}
