package dev.holdoff.cli;

import dev.holdoff.cli.live.PeerRoles;
import dev.holdoff.cli.live.PeerSummary;
import dev.holdoff.cli.live.Station;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.results.ResultFolder;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "proxy", aliases = "channel-proxy", description = "Run the channel proxy's process by hand.")
final class ProxyCommand implements Callable<Integer> {
    @Mixin
    private final ScenarioOptions scenario = new ScenarioOptions();

    @Mixin
    private final StationOptions options = new StationOptions();

    @Mixin
    private final FolderOption out = new FolderOption();

    @Mixin
    private final JsonOption output = new JsonOption();

    @Option(
            names = "--listen",
            paramLabel = "HOST:PORT",
            description = "Its UDP address (default: ${DEFAULT-VALUE}).",
            defaultValue = StationOptions.PROXY)
    private InetSocketAddress listen = new InetSocketAddress(0);

    @Option(
            names = "--controller",
            paramLabel = "HOST:PORT",
            description = "The controller (default: ${DEFAULT-VALUE}).",
            defaultValue = StationOptions.CONTROLLER)
    private InetSocketAddress controller = new InetSocketAddress(0);

    @Override
    public Integer call() throws IOException, InterruptedException {
        PeerSummary summary;
        try (Station station = options.open(
                Role.PROXY, scenario.readForPeer(), listen, AddressRules.reachable(controller, "--controller"))) {
            station.reach(Role.CONTROLLER, controller);
            StationOptions.listen(station, listen);
            ResultFolder folder = out.createFor(Role.PROXY);
            station.log("results in " + folder.path());
            summary = PeerRoles.proxy(station, controller, folder);
        }
        return StationOptions.conclude(summary, output);
    }
}
