package dev.holdoff.cli;

import dev.holdoff.lab.simulation.Effort;
import dev.holdoff.lab.simulation.MonteCarlo;
import dev.holdoff.lab.simulation.NetworkFiles;
import dev.holdoff.lab.simulation.NetworkSimulation;
import dev.holdoff.lab.simulation.NetworkSummary;
import dev.holdoff.lab.simulation.Simulation;
import dev.holdoff.lab.simulation.SimulationFiles;
import dev.holdoff.lab.simulation.SimulationSummary;
import dev.holdoff.lab.sweep.Grid;
import dev.holdoff.lab.sweep.LocalEngine;
import dev.holdoff.lab.sweep.Sweep;
import dev.holdoff.lab.sweep.SweepFolder;
import dev.holdoff.lab.sweep.SweepSummary;
import dev.holdoff.report.Printout;
import dev.holdoff.report.SimulationReport;
import dev.holdoff.report.SweepReport;
import dev.holdoff.results.BadInputException;
import dev.holdoff.results.Json;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.scenario.NetworkScenario;
import dev.holdoff.scenario.Resolved;
import dev.holdoff.scenario.Scenario;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "simulate", description = "Simulate many runs, and give a verdict on the objective.")
final class SimulateCommand extends SavingCommand {
    @Mixin
    private final ScenarioOptions scenario = new ScenarioOptions();

    @Mixin
    private final EffortOptions effort = new EffortOptions();

    @Option(names = "--trace", description = "Also write the first run's trace.csv.")
    private boolean trace;

    @Option(
            names = "--vary",
            paramLabel = "KEY=V1,V2",
            description =
                    "Simulate each of these values, or a range first:last:step. Repeat it for a grid. The same command with the same --out resumes it.")
    private List<String> varied = new ArrayList<>();

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!varied.isEmpty()) {
            return sweep();
        }
        Resolved resolved = ScenarioOptions.warned(scenario.source().resolveAny());
        resolved.requireRunnable();
        resolved.network().loops().forEach(MonteCarlo::ticks);
        long runs = effort.runs();
        new Cautions().warnBeforeSimulating(resolved);
        ResultFolder folder = ResultFolder.create(out, "simulate");
        return resolved instanceof NetworkScenario network
                ? simulate(network, runs, folder)
                : simulate(resolved.loops().get(0), runs, folder);
    }

    private int simulate(Scenario resolved, long runs, ResultFolder folder) throws IOException {
        Simulation simulation;
        try (Progress progress = new Progress("runs", runs)) {
            simulation = Simulation.recorded(resolved.experiment(), effort.effort(progress::advance), folder);
        }
        SimulationSummary summary = simulation.summary();
        folder.write(ResultFolder.SUMMARY, Json.document(summary));
        SimulationFiles.write(folder, resolved, simulation);
        if (trace) {
            SimulationFiles.writeTrace(folder, resolved.experiment());
        }
        Printout printout = SimulationReport.write(folder, scenario.name(), resolved, summary);
        Terminal.explain(summary.status(), summary.reason());
        print(summary, printout, folder);
        return ExitCode.of(summary.status());
    }

    private int simulate(NetworkScenario resolved, long runs, ResultFolder folder) throws IOException {
        NetworkSimulation simulation;
        try (Progress progress = new Progress("runs", runs)) {
            simulation = NetworkSimulation.recorded(resolved, effort.effort(progress::advance), folder);
        }
        NetworkFiles.write(folder, resolved, simulation);
        if (trace) {
            NetworkFiles.writeTraces(folder, resolved);
        }
        Printout printout = SimulationReport.write(folder, scenario.name(), resolved, simulation);
        NetworkSummary summary = simulation.summary();
        Terminal.explain(summary.status(), summary.reason());
        print(summary, printout, folder);
        return ExitCode.of(summary.status());
    }

    private int sweep() throws IOException, InterruptedException {
        Sweep sweep = Sweep.of(scenario.source(), Grid.parse(varied));

        int points = sweep.grid().size();
        if (trace && points > Sweep.MAX_POINTS_WITH_CURVES) {
            throw new BadInputException(
                    "--trace goes with " + Sweep.MAX_POINTS_WITH_CURVES + " points at most; for one point, use --set");
        }
        try (SweepFolder results = SweepFolder.open(out, sweep, effort.runs())) {
            if (results.finished() > 0) {
                Terminal.say("resuming after " + results.finished() + " of " + points + " points");
            }
            results.warnings().forEach(Terminal::warn);
            ResultFolder folder = results.folder();
            SweepSummary summary;
            try (Progress progress = new Progress("runs", effort.runs() * (points - results.finished()))) {
                Effort each = effort.effort(progress::advance);
                summary = sweep.run(
                        new LocalEngine(sweep, each, folder, trace, new Cautions()::warnBeforePoint), results);
            }
            print(summary, SweepReport.write(sweep, summary, folder, scenario.name()), folder);
        }
        return ExitCode.DONE;
    }
}
