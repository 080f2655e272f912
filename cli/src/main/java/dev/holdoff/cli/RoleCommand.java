package dev.holdoff.cli;

import dev.holdoff.live.PeerSummary;
import dev.holdoff.live.Signals;
import dev.holdoff.live.Station;
import dev.holdoff.node.Names;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.scenario.Resolved;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What the commands that start one role by hand have in common. */
abstract class RoleCommand implements Callable<Integer> {
    static final String CONTROLLER = "127.0.0.1:7701";
    static final String PROXY = "127.0.0.1:7702";
    static final String LISTEN = "Its UDP address (default: ${DEFAULT-VALUE}).";

    @Mixin
    final ScenarioOptions scenario = new ScenarioOptions();

    @Option(names = "--http", paramLabel = "HOST:PORT", description = "Where to serve HTTP (default: on loopback).")
    private @Nullable InetSocketAddress http;

    @Mixin
    final KeyOptions keys = new KeyOptions();

    @Mixin
    final FolderOption out = new FolderOption();

    @Mixin
    final JsonOption output = new JsonOption();

    /** The address of the controller, for the two roles that send to it. */
    static final class ControllerAddress {
        @Option(
                names = "--controller",
                paramLabel = "HOST:PORT",
                description = "The controller (default: ${DEFAULT-VALUE}).",
                defaultValue = CONTROLLER)
        private InetSocketAddress address = new InetSocketAddress(0);

        InetSocketAddress get() {
            return AddressRules.reachable(address, "--controller");
        }
    }

    /** Opens the station, which a signal will stop. The addresses are those that its UDP sockets will use. */
    Station open(Role role, Resolved loops, InetSocketAddress... addresses) throws BindException {
        Station station =
                new Station(role, loops, http, keys.key(addresses), line -> Terminal.say(Names.of(role), line));
        Signals.onSignal(() -> station.stop(Signals.cause()));
        station.log("metrics at " + station.url() + "metrics");
        return station;
    }

    static void listen(Station station, InetSocketAddress address) throws BindException {
        station.log("listening on " + Names.of(station.listen(address)) + ", and waiting for the sensor");
    }

    int conclude(PeerSummary summary) {
        if (summary.reason() != null) {
            Terminal.say(summary.role(), summary.reason());
        }
        output.print(summary, () -> RunText.of(summary));
        return ExitCode.of(summary.status());
    }
}
