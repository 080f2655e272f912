package dev.holdoff.cli;

import dev.holdoff.live.RunFolder;
import dev.holdoff.live.SensorRole;
import dev.holdoff.live.Station;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.results.LiveSummary;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.scenario.Resolved;
import dev.holdoff.sensor.Sensor;
import java.io.IOException;
import java.net.InetSocketAddress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "sensor", description = "Run the sensor's process by hand. It keeps the clock and writes the trace.")
final class SensorCommand extends RoleCommand {

    @Option(
            names = "--proxy",
            paramLabel = "HOST:PORT",
            description = "The proxy (default: ${DEFAULT-VALUE}).",
            defaultValue = PROXY)
    private InetSocketAddress proxy = new InetSocketAddress(0);

    @Mixin
    private final ControllerAddress controller = new ControllerAddress();

    @Mixin
    private final PlantOption outside = new PlantOption();

    @Override
    public Integer call() throws IOException, InterruptedException {
        InetSocketAddress plant = outside.get();
        if (plant != null) {
            keys.admitPlant(plant);
        }
        LiveScenario live = LiveScenario.read(scenario);
        if (live.failure() != null) {
            return live.fail(live.failure(), createFolder(Role.SENSOR), this);
        }
        Resolved loops = live.loops();
        new Cautions().warnBeforeRunning(SensorRole.experiments(loops, plant));
        ResultFolder folder;
        SensorRole.Outcome outcome;
        try (Station station = open(Role.SENSOR, loops, AddressRules.reachable(proxy, "--proxy"), controller.get())) {
            SensorRole sensor = new SensorRole(station, plant);
            station.log("dashboard at " + station.web.urlWithToken());
            station.endpoint.reach(Role.PROXY, proxy);
            station.endpoint.reach(Role.CONTROLLER, controller.get());
            if (plant != null) {
                station.reachPlant(plant);
            }
            folder = createFolder(Role.SENSOR);
            new RunFolder(loops, folder).writeScenarios();
            try (Progress progress = new Progress("ticks", loops.network().lastTick())) {
                outcome = sensor.run(new Sensor.Peers(proxy, controller.get()), folder, progress::reach);
            }
        }
        LiveSummary summary = outcome.summary();
        Terminal.explain(summary.status(), summary.reason());
        print(summary, RunText.of(summary, loops), folder);
        return outcome.refused() ? ExitCode.BAD_INPUT : ExitCode.of(summary.status());
    }
}
