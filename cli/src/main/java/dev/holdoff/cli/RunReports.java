package dev.holdoff.cli;

import dev.holdoff.live.RunFolder;
import dev.holdoff.loop.Experiment;
import dev.holdoff.report.Printout;
import dev.holdoff.report.Report;
import dev.holdoff.report.RunFigures;
import dev.holdoff.report.TimingFigures;
import dev.holdoff.report.WhoSentWhen;
import dev.holdoff.report.plot.Figure;
import dev.holdoff.results.LiveSummary;
import dev.holdoff.results.NetworkRunSummary;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.results.RunSummary;
import dev.holdoff.results.TraceFormat;
import dev.holdoff.scenario.NetworkScenario;
import dev.holdoff.scenario.Scenario;
import dev.holdoff.scenario.ScenarioSource;
import dev.holdoff.scenario.plugin.Plugins;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

/** Writes the report of a live run. On a shared medium each loop that it lists has its own too. */
final class RunReports {

    private RunReports() {}

    /** The experiments are those of the loops, around the plant that really ran. */
    static void write(String title, RunFolder run, List<Experiment> experiments, LiveSummary summary, Printout printout)
            throws IOException {
        ResultFolder folder = run.root();
        if (!(summary instanceof NetworkRunSummary network)) {
            writeLoop(title, experiments.get(0), (RunSummary) summary, printout, folder);
            return;
        }
        List<RunSummary> runs =
                network.loops().stream().map(NetworkRunSummary.Loop::run).toList();
        WhoSentWhen timeline = new WhoSentWhen((NetworkScenario) run.scenario(), network.ticks());
        List<Integer> listed = NetworkRunText.listed(network.loops());
        for (int loop : listed) {
            ResultFolder own = run.of(loop);
            if (runs.get(loop).ticks() > 0) {
                TraceFormat.of(experiments.get(loop))
                        .read(own.file(ResultFolder.TRACE), row -> timeline.add(loop, row));
                writeLoop(
                        title + ", loop " + network.loops().get(loop).name(),
                        experiments.get(loop),
                        runs.get(loop),
                        RunText.of(runs.get(loop), run.scenario().loops().get(loop)),
                        own);
            }
        }
        RunSummary latest = NetworkRunSummary.latest(runs);
        List<Figure> figures = new ArrayList<>(timeline.figure(listed, "the run"));
        addTiming(figures, latest, experiments.get(0), run.of(runs.indexOf(latest)));
        Report.write(folder, title, printout, figures, Files.readString(folder.file(ResultFolder.SCENARIO)));
    }

    private static void writeLoop(
            String title, Experiment experiment, RunSummary summary, Printout printout, ResultFolder folder)
            throws IOException {
        // The sensor has added the improvised events to this one. Read without the jars, its policy may be another
        // of the same name.
        Scenario played = ScenarioSource.read(folder.file(ResultFolder.SCENARIO))
                .with(Plugins.ANY)
                .resolve();
        List<Figure> figures = new ArrayList<>(RunFigures.of(
                folder.file(ResultFolder.TRACE),
                experiment.withEvents(played.experiment().events()),
                summary));
        addTiming(figures, summary, experiment, folder);
        Report.write(folder, title, printout, figures, played.toYaml());
    }

    /** The timing comes first if the period was not held. */
    private static void addTiming(List<Figure> figures, RunSummary summary, Experiment experiment, ResultFolder folder)
            throws IOException {
        figures.addAll(
                Boolean.FALSE.equals(summary.timekeeping().keptTime()) ? 0 : figures.size(),
                TimingFigures.of(
                        folder.file(ResultFolder.TIMING), experiment.run().period(), summary.ticks()));
    }
}
