package dev.holdoff.report;

import dev.holdoff.lab.simulation.NetworkFiles;
import dev.holdoff.lab.simulation.NetworkSimulation;
import dev.holdoff.lab.simulation.NetworkSummary;
import dev.holdoff.report.plot.Figure;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.scenario.NetworkScenario;
import dev.holdoff.scenario.Scenario;
import java.io.IOException;
import java.util.List;

/** The report on simulated loops on one medium, and a single loop's report for each loop that it lists. */
public final class NetworkReport {
    private NetworkReport() {}

    /** Writes them beside the {@link NetworkFiles}, and returns the simulation in a few lines. */
    public static Printout write(
            ResultFolder folder, String scenarioName, NetworkScenario scenario, NetworkSimulation simulation)
            throws IOException {
        NetworkSummary summary = simulation.summary();
        Printout out = NetworkText.of(summary, scenario);
        Report.write(
                folder,
                "Simulation of " + scenarioName,
                out,
                NetworkFigures.of(scenario, simulation),
                scenario.toYaml());
        for (int loop : NetworkText.listed(summary)) {
            write(
                    folder,
                    scenarioName,
                    scenario.loops().get(loop),
                    summary.loops().get(loop));
        }
        return out;
    }

    private static void write(ResultFolder all, String scenarioName, Scenario scenario, NetworkSummary.Loop loop)
            throws IOException {
        ResultFolder folder = NetworkFiles.folderOf(all, loop.name());

        Printout out = SimulationText.of(loop.summary(), scenario);
        out.row("Denied", "{%} of ticks over the second half", loop.deniedFraction());
        out.row("Collided", "{%} of ticks over the second half", loop.collidedFraction());
        out.row("Age", "{} ticks on average, and {} at most", loop.meanAge(), loop.longestAge());
        ChoiceText.add(scenario, out);
        List<Figure> figures = SimulationFigures.of("simulated", folder, scenario.experiment());
        Report.write(folder, "Loop " + loop.name() + " of " + scenarioName, out, figures, scenario.toYaml());
    }
}
