package dev.holdoff.cli;

import dev.holdoff.cli.live.SensorRole;
import dev.holdoff.cli.live.Station;
import dev.holdoff.model.internal.Experiment;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.results.RunSummary;
import dev.holdoff.scenario.Scenario;
import dev.holdoff.sensor.Sensor;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "sensor", description = "Run the sensor's process by hand. It keeps the clock and writes the trace.")
final class SensorCommand implements Callable<Integer> {
    @Mixin
    private final ScenarioOptions scenario = new ScenarioOptions();

    @Mixin
    private final StationOptions options = new StationOptions();

    @Mixin
    private final FolderOption out = new FolderOption();

    @Mixin
    private final JsonOption output = new JsonOption();

    @Option(
            names = "--proxy",
            paramLabel = "HOST:PORT",
            description = "The proxy (default: ${DEFAULT-VALUE}).",
            defaultValue = StationOptions.PROXY)
    private InetSocketAddress proxy = new InetSocketAddress(0);

    @Option(
            names = "--controller",
            paramLabel = "HOST:PORT",
            description = "The controller (default: ${DEFAULT-VALUE}).",
            defaultValue = StationOptions.CONTROLLER)
    private InetSocketAddress controller = new InetSocketAddress(0);

    @Override
    public Integer call() throws IOException, InterruptedException {
        LiveScenario live = LiveScenario.read(scenario);
        if (live.failure() != null) {
            return live.fail(live.failure(), out.createFor(Role.SENSOR), output);
        }
        Scenario resolved = live.resolved();
        Experiment experiment = resolved.experiment();
        new Cautions().warnBeforeRunning(experiment);
        ResultFolder folder;
        SensorRole.Outcome outcome;
        try (Station station = options.open(
                Role.SENSOR,
                experiment,
                AddressRules.reachable(proxy, "--proxy"),
                AddressRules.reachable(controller, "--controller"))) {
            SensorRole sensor = new SensorRole(station, resolved);
            station.log("dashboard at " + station.urlWithToken());
            station.reach(Role.PROXY, proxy);
            station.reach(Role.CONTROLLER, controller);
            folder = out.createFor(Role.SENSOR);
            folder.write(ResultFolder.SCENARIO, resolved.toYaml());
            try (Progress progress = new Progress("ticks", experiment.lastTick())) {
                outcome = sensor.run(new Sensor.Peers(proxy, controller), folder, progress::reach);
            }
        }
        RunSummary summary = outcome.summary();
        Terminal.explain(summary.status(), summary.reason());
        output.print(summary, RunDigest.of(summary, experiment), folder);
        return outcome.refused() ? ExitCode.BAD_INPUT : ExitCode.of(summary.status());
    }
}
