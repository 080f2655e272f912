package dev.holdoff.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.holdoff.cli.live.SensorRole;
import dev.holdoff.cli.live.Signals;
import dev.holdoff.cli.live.Station;
import dev.holdoff.lab.report.Digest;
import dev.holdoff.lab.report.Report;
import dev.holdoff.lab.report.RunFigures;
import dev.holdoff.lab.simulation.Effort;
import dev.holdoff.lab.simulation.Simulation;
import dev.holdoff.model.internal.Experiment;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.results.RunSummary;
import dev.holdoff.scenario.Scenario;
import dev.holdoff.scenario.ScenarioSource;
import dev.holdoff.sensor.Sensor;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

/** Does a little of everything. The launcher has the JVM keep the classes that this loads, ready for later starts. */
@Command(name = "warm-up", description = "Make later starts quicker, once for each installation and JDK.")
final class WarmUpCommand implements Callable<Integer> {
    @Override
    public Integer call() throws IOException, InterruptedException {
        Scenario scenario;
        try (InputStream text = requireNonNull(WarmUpCommand.class.getResourceAsStream("warm-up.yaml"))) {
            scenario = ScenarioSource.parse("warm-up", new String(text.readAllBytes(), UTF_8))
                    .resolve();
        }
        ResultFolder folder = new ResultFolder(Files.createTempDirectory("holdoff"));
        try {
            Experiment experiment = scenario.experiment();
            new Cautions().warnBeforeRunning(experiment);
            Digest digest = RunDigest.of(loop(scenario, folder), experiment);
            Simulation.of(experiment, Effort.unwatched(30, 1));
            Report.write(
                    folder,
                    "",
                    digest,
                    RunFigures.of(folder.file(ResultFolder.TRACE), experiment, 1),
                    scenario.toYaml());
        } finally {
            try (Stream<Path> files = Files.list(folder.path())) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(folder.path());
        }
        return ExitCode.DONE;
    }

    /** Only the sensor is run, against its own socket, and stopped at once. Its rehearsal covers the other roles. */
    private static RunSummary loop(Scenario scenario, ResultFolder folder) throws IOException, InterruptedException {
        try (Station station = new Station(Role.SENSOR, scenario.experiment(), Station.loopback(0), null, line -> {})) {
            InetSocketAddress own = station.listen(Station.loopback(0));
            station.stop(Signals.INTERRUPTED);
            return new SensorRole(station, scenario)
                    .run(new Sensor.Peers(own, own), folder, ticks -> {})
                    .summary();
        }
    }
}
