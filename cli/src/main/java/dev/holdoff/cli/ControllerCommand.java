package dev.holdoff.cli;

import dev.holdoff.cli.live.PeerRoles;
import dev.holdoff.cli.live.PeerSummary;
import dev.holdoff.cli.live.RoleFiles;
import dev.holdoff.cli.live.Station;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.results.Json;
import dev.holdoff.results.ResultFolder;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "controller", description = "Run the controller's process by hand.")
final class ControllerCommand implements Callable<Integer> {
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
            defaultValue = StationOptions.CONTROLLER)
    private InetSocketAddress listen = new InetSocketAddress(0);

    @Override
    public Integer call() throws IOException {
        PeerSummary summary;
        try (Station station = options.open(Role.CONTROLLER, scenario.readForPeer(), listen)) {
            StationOptions.listen(station, listen);
            ResultFolder folder = out.given() ? out.createFor(Role.CONTROLLER) : null;
            summary = PeerRoles.controller(station);
            if (folder != null) {
                folder.write(RoleFiles.CONTROLLER_SUMMARY, Json.document(summary));
            }
        }
        return StationOptions.conclude(summary, output);
    }
}
