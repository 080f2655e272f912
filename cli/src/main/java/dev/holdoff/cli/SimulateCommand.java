package dev.holdoff.cli;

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
import dev.holdoff.loop.Experiment;
import dev.holdoff.report.ChoiceText;
import dev.holdoff.report.NetworkReport;
import dev.holdoff.report.Printout;
import dev.holdoff.report.Report;
import dev.holdoff.report.SimulationFigures;
import dev.holdoff.report.SimulationText;
import dev.holdoff.report.SweepReport;
import dev.holdoff.report.plot.Figure;
import dev.holdoff.results.BadInputException;
import dev.holdoff.results.Json;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.scenario.NetworkScenario;
import dev.holdoff.scenario.Scenario;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "simulate", description = "Simulate many runs, and give a verdict on the objective.")
final class SimulateCommand implements Callable<Integer> {
    @Mixin
    private final ScenarioOptions scenario = new ScenarioOptions();

    @Mixin
    private final EffortOptions effort = new EffortOptions();

    @Mixin
    private final FolderOption out = new FolderOption();

    @Mixin
    private final JsonOption output = new JsonOption();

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
        return scenario.source().hasLoops() ? network() : single();
    }

    private int single() throws IOException {
        Scenario resolved = scenario.readRunnable();
        Experiment experiment = resolved.experiment();
        MonteCarlo.ticks(experiment);
        long runs = effort.runs();
        new Cautions().warnBeforeSimulating(experiment);
        ResultFolder folder = out.create("simulate");
        Simulation simulation;
        try (Progress progress = new Progress("runs", runs)) {
            simulation = Simulation.recorded(experiment, effort.effort(progress::advance), folder);
        }
        SimulationSummary summary = simulation.summary();
        folder.write(ResultFolder.SUMMARY, Json.document(summary));
        SimulationFiles.write(folder, resolved, simulation);
        if (trace) {
            SimulationFiles.writeTrace(folder, experiment);
        }
        List<Figure> figures = SimulationFigures.of("simulated", folder, experiment);
        Printout printout = SimulationText.of(summary, resolved);
        ChoiceText.add(resolved, printout);
        Report.write(folder, "Simulation of " + scenario.name(), printout, figures, resolved.toYaml());
        Terminal.explain(summary.status(), summary.reason());
        output.print(summary, printout, folder);
        return ExitCode.of(summary.status());
    }

    private int network() throws IOException {
        NetworkScenario resolved = scenario.source().resolveNetwork();
        resolved.network().loops().forEach(MonteCarlo::ticks);
        resolved.warnings().forEach(Terminal::warn);
        resolved.requireRunnable();
        long runs = effort.runs();
        new Cautions().warnBeforeSimulating(resolved);
        ResultFolder folder = out.create("simulate");
        NetworkSimulation simulation;
        try (Progress progress = new Progress("runs", runs)) {
            simulation = NetworkSimulation.recorded(resolved, effort.effort(progress::advance), folder);
        }
        NetworkFiles.write(folder, resolved, simulation);
        if (trace) {
            NetworkFiles.writeTraces(folder, resolved);
        }
        Printout printout = NetworkReport.write(folder, scenario.name(), resolved, simulation);
        NetworkSummary summary = simulation.summary();
        Terminal.explain(summary.status(), summary.reason());
        output.print(summary, printout, folder);
        return ExitCode.of(summary.status());
    }

    private int sweep() throws IOException, InterruptedException {
        Sweep sweep = Sweep.of(scenario.source(), Grid.parse(varied));

        if (trace && sweep.grid().size() > Sweep.MAX_POINTS_WITH_CURVES) {
            throw new BadInputException(
                    "--trace goes with " + Sweep.MAX_POINTS_WITH_CURVES + " points at most; for one point, use --set");
        }
        try (SweepFolder results = out.openFor(sweep, effort.runs())) {
            if (results.finished() > 0) {
                Terminal.say("resuming after " + results.finished() + " of "
                        + sweep.grid().size() + " points");
            }
            results.warnings().forEach(Terminal::warn);
            Cautions cautions = new Cautions();
            SweepSummary summary;
            try (Progress progress =
                    new Progress("runs", effort.runs() * (sweep.grid().size() - results.finished()))) {
                summary = sweep.run(
                        new LocalEngine(
                                sweep,
                                effort.effort(progress::advance),
                                results.folder(),
                                trace,
                                cautions::warnBeforePoint),
                        results);
            }
            output.print(
                    summary, SweepReport.write(sweep, summary, results.folder(), scenario.name()), results.folder());
        }
        return ExitCode.DONE;
    }
}
