package dev.holdoff.cli;

import dev.holdoff.live.PeerRoles;
import dev.holdoff.live.PeerSummary;
import dev.holdoff.live.RunFolder;
import dev.holdoff.live.Station;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.results.Json;
import dev.holdoff.results.ResultFolder;
import java.io.IOException;
import java.net.InetSocketAddress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "controller", description = "Run the controller's process by hand.")
final class ControllerCommand extends RoleCommand {

    @Option(names = "--listen", paramLabel = "HOST:PORT", description = LISTEN, defaultValue = CONTROLLER)
    private InetSocketAddress listen = new InetSocketAddress(0);

    @Override
    public Integer call() throws IOException {
        PeerSummary summary;
        try (Station station = open(Role.CONTROLLER, scenario.readForPeer(), listen)) {
            listen(station, listen);
            ResultFolder folder = out != null ? createFolder(Role.CONTROLLER) : null;
            summary = PeerRoles.controller(station);
            if (folder != null) {
                folder.write(RunFolder.CONTROLLER_SUMMARY, Json.document(summary));
            }
        }
        return conclude(summary);
    }
}
