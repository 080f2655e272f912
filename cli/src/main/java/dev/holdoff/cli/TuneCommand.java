package dev.holdoff.cli;

import dev.holdoff.lab.simulation.Effort;
import dev.holdoff.lab.simulation.Simulation;
import dev.holdoff.lab.simulation.SimulationFiles;
import dev.holdoff.lab.simulation.Trajectories;
import dev.holdoff.lab.tuning.Over;
import dev.holdoff.lab.tuning.Tuner;
import dev.holdoff.lab.tuning.TuningSummary;
import dev.holdoff.report.ChoiceText;
import dev.holdoff.report.Printout;
import dev.holdoff.report.Report;
import dev.holdoff.report.SimulationFigures;
import dev.holdoff.report.TuningFigures;
import dev.holdoff.report.TuningText;
import dev.holdoff.report.plot.Figure;
import dev.holdoff.results.BadInputException;
import dev.holdoff.results.Json;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.results.ResultStatus;
import dev.holdoff.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "tune",
        description = "Find the setting of each policy that meets the objective with the fewest packets.")
final class TuneCommand extends SavingCommand {
    @Mixin
    private final ScenarioOptions scenario = new ScenarioOptions();

    @Mixin
    private final EffortOptions options = new EffortOptions();

    @Option(
            names = "--over",
            paramLabel = "KEY=LOW:HIGH",
            description = "Also search this key, such as a parameter of the scenario's rule or plugin.")
    private @Nullable String range;

    @Option(names = "--gallery", description = "Also tune six rules from the literature.")
    private boolean gallery;

    @Option(names = "--capacity", description = "Find how many copies of the loop fit on one shared medium.")
    private boolean capacity;

    @Override
    public Integer call() throws IOException {
        if (capacity) {
            if (range != null || gallery) {
                throw new BadInputException("--capacity chooses its own triggers; leave out --over and --gallery");
            }
            return CapacityTuning.run(scenario, options.effort(done -> {}), this);
        }
        Over over = range == null ? null : Over.parse(range);
        if (over != null) {
            scenario.change(over::complete);
        }
        if (scenario.source().hasLoops()) {
            throw new BadInputException(
                    "tune finds the trigger of one loop by itself, but this scenario has a shared medium."
                            + " tune --capacity finds how many copies of a loop fit on it; to tune the loop alone, --set loops=null --set medium=null");
        }
        Scenario resolved = ScenarioOptions.warned(scenario.source().resolve());
        resolved.requireMeanSquareStable();
        new Cautions().warnBeforeTuning(resolved);
        Effort effort = options.effort(done -> {});
        Tuner tuner = new Tuner(resolved, effort, scenario.source().plugins());
        if (over != null) {
            tuner.add(over, scenario.source());
        }
        if (gallery) {
            tuner.addGallery();
        }
        if (tuner.experiment().lastTick() > resolved.experiment().lastTick()) {
            Terminal.say("lengthening the runs from " + resolved.experiment().lastTick() + " to "
                    + tuner.experiment().lastTick() + " ticks, which they need to settle");
        }
        tuner.kicksLeftOut().ifPresent(Terminal::warn);
        ResultFolder folder = ResultFolder.create(out, "tune");
        folder.write(ResultFolder.SCENARIO, resolved.toYaml());

        TuningSummary summary = tuner.tune(name -> Terminal.say("tuning " + name));
        folder.write(ResultFolder.SUMMARY, Json.document(summary));
        List<Figure> figures = new ArrayList<>(TuningFigures.of(summary, tuner.trials()));
        Printout printout = TuningText.of(summary, tuner.experiment());
        tuner.kicksLeftOut().ifPresent(printout::caution);
        tuner.cautions().forEach(printout::caution);
        Scenario shown = resolved;
        if (summary.best() != null) {
            shown = with(summary.best().settings());
            folder.write("tuned.yaml", shown.toYaml());
            // A trigger under the guard is slow, and may have been confirmed on fewer runs.
            long runs = Math.min(effort.runs(), summary.best().confirmation().runs());
            figures.addAll(curves(shown, summary.best().name(), effort.withRuns(runs), folder.file("best")));
            printout.note("tuned.yaml is the scenario with the trigger that sends least.");
        } else if (summary.status() == ResultStatus.COMPLETED) {
            Scenario always = with(List.of("trigger={policy: always}"));
            Effort few = effort.withRuns(Math.min(effort.runs(), Trajectories.MOST_RUNS));
            figures.addAll(curves(always, "constant sending", few, folder.file("always")));
        }
        if (summary.bestProved() != null) {
            folder.write("proved.yaml", with(summary.bestProved().settings()).toYaml());
            printout.note("proved.yaml is the scenario with the proved trigger that sends least.");
        }
        ChoiceText.add(resolved, printout);
        Report.write(folder, "Tuning of " + scenario.name(), printout, figures, shown.toYaml());
        print(summary, printout, folder);
        return ExitCode.DONE;
    }

    private Scenario with(List<String> settings) {
        return scenario.source().with(settings).resolve();
    }

    private static List<Figure> curves(Scenario tuned, String name, Effort effort, Path folder) throws IOException {
        ResultFolder files = new ResultFolder(Files.createDirectory(folder));
        SimulationFiles.write(files, tuned, Simulation.recorded(tuned.experiment(), effort, files));
        return SimulationFigures.of(name, files, tuned.experiment());
    }
}
