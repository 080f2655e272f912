package dev.holdoff.cli;

import dev.holdoff.lab.simulation.Effort;
import dev.holdoff.lab.simulation.Simulation;
import dev.holdoff.live.SensorRole;
import dev.holdoff.live.Signals;
import dev.holdoff.live.Station;
import dev.holdoff.loop.Experiment;
import dev.holdoff.node.net.Addresses;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.report.Printout;
import dev.holdoff.report.Report;
import dev.holdoff.report.RunFigures;
import dev.holdoff.report.plot.Figure;
import dev.holdoff.results.Json;
import dev.holdoff.results.Resources;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.results.RunSummary;
import dev.holdoff.scenario.Scenario;
import dev.holdoff.scenario.ScenarioSource;
import dev.holdoff.sensor.Sensor;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.commons.io.file.PathUtils;
import picocli.CommandLine.Command;

/** Does a little of everything. The launcher has the JVM keep the classes that this loads, ready for later starts. */
@Command(name = "warm-up", description = "Make later starts quicker, once for each installation and JDK.")
final class WarmUpCommand implements Callable<Integer> {
    @Override
    public Integer call() throws IOException, InterruptedException {
        Scenario scenario = ScenarioSource.parse("warm-up", Resources.text(WarmUpCommand.class, "warm-up.yaml"))
                .resolve();
        ResultFolder folder = new ResultFolder(Files.createTempDirectory("holdoff"));
        try {
            Experiment experiment = scenario.experiment();
            new Cautions().warnBeforeRunning(List.of(experiment));
            // The summary takes the way from a sensor to its supervisor, so that those classes are kept too.
            RunSummary summary = Json.read(Json.line(loop(scenario, folder)), RunSummary.class);
            Printout printout = RunText.of(summary, scenario);
            Simulation.of(experiment, Effort.unwatched(30, 1));
            List<Figure> figures = RunFigures.of(folder.file(ResultFolder.TRACE), experiment, summary);
            Report.write(folder, "", printout, figures, scenario.toYaml());
        } finally {
            PathUtils.deleteDirectory(folder.path());
        }
        return ExitCode.DONE;
    }

    /** Only the sensor is run, against its own socket, and stopped at once. Its rehearsal covers the other roles. */
    private static RunSummary loop(Scenario scenario, ResultFolder folder) throws IOException, InterruptedException {
        try (Station station = new Station(Role.SENSOR, scenario, Addresses.loopback(0), null, line -> {})) {
            InetSocketAddress own = station.endpoint.listen(Addresses.loopback(0));
            station.stop(Signals.INTERRUPTED);
            return (RunSummary) new SensorRole(station, null)
                    .run(new Sensor.Peers(own, own), folder, ticks -> {})
                    .summary();
        }
    }
}
