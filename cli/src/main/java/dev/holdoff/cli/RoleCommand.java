package dev.holdoff.cli;

import dev.holdoff.live.PeerSummary;
import dev.holdoff.live.RunFolder;
import dev.holdoff.live.Signals;
import dev.holdoff.live.Station;
import dev.holdoff.node.Names;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.scenario.Resolved;
import java.net.BindException;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What the commands that start one role by hand have in common. */
abstract class RoleCommand extends SavingCommand {
    static final String CONTROLLER = "127.0.0.1:7701";
    static final String PROXY = "127.0.0.1:7702";
    static final String LISTEN = "Its UDP address (default: ${DEFAULT-VALUE}).";

    @Mixin
    final ScenarioOptions scenario = new ScenarioOptions();

    @Option(names = "--http", paramLabel = "HOST:PORT", description = "Where to serve HTTP (default: on loopback).")
    private @Nullable InetSocketAddress http;

    @Mixin
    final KeyOptions keys = new KeyOptions();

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
        station.log("metrics at " + station.web.url() + "metrics");
        return station;
    }

    /** Returns the folder of one process, which it may share with the other two of its run. */
    ResultFolder createFolder(Role role) {
        return ResultFolder.create(out, Names.of(role), RunFolder.filesBeside(role));
    }

    static void listen(Station station, InetSocketAddress address) throws BindException {
        station.log("listening on " + Names.of(station.endpoint.listen(address)) + ", and waiting for the sensor");
    }

    int conclude(PeerSummary summary) {
        if (summary.reason() != null) {
            Terminal.say(summary.role(), summary.reason());
        }
        print(summary, () -> RunText.of(summary));
        return ExitCode.of(summary.status());
    }
}
