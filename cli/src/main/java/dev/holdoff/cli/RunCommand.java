package dev.holdoff.cli;

import dev.holdoff.live.RunFolder;
import dev.holdoff.live.SensorRole;
import dev.holdoff.live.Signals;
import dev.holdoff.live.Supervisor;
import dev.holdoff.loop.Experiment;
import dev.holdoff.node.Names;
import dev.holdoff.node.http.WebServer;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.report.ChoiceText;
import dev.holdoff.report.Printout;
import dev.holdoff.results.LiveSummary;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.results.ResultStatus;
import dev.holdoff.scenario.Resolved;
import dev.holdoff.scenario.Scenario;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Start the sensor, the channel proxy and the controller, and run the loop.")
final class RunCommand extends SavingCommand {
    @Mixin
    private final ScenarioOptions scenario = new ScenarioOptions();

    @Option(
            names = "--http",
            paramLabel = "HOST:PORT",
            description = "Where to serve the dashboard (default: on loopback).")
    private @Nullable InetSocketAddress http;

    @Mixin
    private final PlantOption outside = new PlantOption();

    @Mixin
    private final KeyOptions keys = new KeyOptions();

    Supervisor.Starter starter = Supervisor.Starter.IN_NEW_JVM;

    @Override
    public Integer call() throws IOException, InterruptedException {
        InetSocketAddress plant = outside.get();
        byte[] plantSecret = keys.plantSecret(plant);
        LiveScenario live = LiveScenario.read(scenario);
        if (live.failure() != null) {
            return live.fail(live.failure(), ResultFolder.create(out, "run"), this);
        }
        Resolved loops = live.loops();
        List<Experiment> experiments = SensorRole.experiments(loops, plant);
        if (http != null) {
            // Tried here, so that a taken port leaves no half-made folder behind.
            new WebServer(http, List.of()).close();
        }
        new Cautions().warnBeforeRunning(experiments);
        ResultFolder folder = ResultFolder.create(out, "run");
        RunFolder run = new RunFolder(loops, folder);
        run.writeScenarios();

        LiveSummary summary;
        int exitCode;
        try (Supervisor supervisor = new Supervisor(run, experiments, scenario.jars());
                Progress progress = new Progress("ticks", loops.network().lastTick())) {
            Signals.onSignal(supervisor::interrupt);
            supervisor.start(starter, http, plant, plantSecret, Terminal::say).forEach(RunCommand::announce);
            summary = supervisor.await(progress::reach);
            exitCode = exitCode(summary, supervisor);
        }
        Terminal.explain(summary.status(), summary.reason());
        Printout printout = RunText.of(summary, loops);
        if (loops instanceof Scenario alone) {
            ChoiceText.add(alone, printout);
        }
        // After a failure, the disk may be full or stalled.
        if (summary.status() != ResultStatus.FAILED && summary.ticks() > 0) {
            RunReports.write("Run of " + scenario.name(), run, experiments, summary, printout);
        }
        print(summary, printout, folder);
        return exitCode;
    }

    private static int exitCode(LiveSummary summary, Supervisor supervisor) {
        if (summary.status() == ResultStatus.INTERRUPTED) {
            return supervisor.sensorExitCode();
        }
        return supervisor.refused() ? ExitCode.BAD_INPUT : ExitCode.of(summary.status());
    }

    private static void announce(Role role, String url) {
        if (role == Role.SENSOR) {
            Terminal.say("dashboard at " + url);
        }
        Terminal.say(Names.of(role) + " metrics at " + URI.create(url).resolve("metrics"));
    }
}
