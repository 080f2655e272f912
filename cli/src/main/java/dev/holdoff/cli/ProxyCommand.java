package dev.holdoff.cli;

import dev.holdoff.live.PeerRoles;
import dev.holdoff.live.PeerSummary;
import dev.holdoff.live.Station;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.results.ResultFolder;
import java.io.IOException;
import java.net.InetSocketAddress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "proxy", aliases = "channel-proxy", description = "Run the channel proxy's process by hand.")
final class ProxyCommand extends RoleCommand {

    @Option(names = "--listen", paramLabel = "HOST:PORT", description = LISTEN, defaultValue = PROXY)
    private InetSocketAddress listen = new InetSocketAddress(0);

    @Mixin
    private final ControllerAddress controller = new ControllerAddress();

    @Override
    public Integer call() throws IOException, InterruptedException {
        PeerSummary summary;
        try (Station station = open(Role.PROXY, scenario.readForPeer(), listen, controller.get())) {
            station.endpoint.reach(Role.CONTROLLER, controller.get());
            listen(station, listen);
            ResultFolder folder = createFolder(Role.PROXY);
            station.log("results in " + folder.path());
            summary = PeerRoles.proxy(station, controller.get(), folder);
        }
        return conclude(summary);
    }
}
