package dev.holdoff.report;

import dev.holdoff.lab.simulation.NetworkFiles;
import dev.holdoff.lab.simulation.NetworkSimulation;
import dev.holdoff.lab.simulation.NetworkSummary;
import dev.holdoff.lab.simulation.NetworkSummary.Loop;
import dev.holdoff.lab.simulation.SimulationSummary;
import dev.holdoff.report.plot.Figure;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.scenario.NetworkScenario;
import dev.holdoff.scenario.Scenario;
import java.io.IOException;
import java.util.List;

/** The report on a simulation, beside its files. Each method returns the simulation in a few lines. */
public final class SimulationReport {
    private SimulationReport() {}

    public static Printout write(ResultFolder folder, String name, Scenario scenario, SimulationSummary summary)
            throws IOException {
        return write(folder, "Simulation of " + name, scenario, SimulationText.of(summary, scenario));
    }

    /** Each loop that the report lists gets a single loop's report too. */
    public static Printout write(
            ResultFolder folder, String name, NetworkScenario scenario, NetworkSimulation simulation)
            throws IOException {
        NetworkSummary summary = simulation.summary();
        Printout all = NetworkText.of(summary, scenario);
        Report.write(folder, "Simulation of " + name, all, NetworkFigures.of(scenario, simulation), scenario.toYaml());
        for (int index : NetworkText.listed(summary)) {
            Loop loop = summary.loops().get(index);
            Scenario own = scenario.loops().get(index);
            Printout out = SimulationText.of(loop.summary(), own);
            out.row("Denied", "{%} of ticks over the second half", loop.deniedFraction());
            out.row("Collided", "{%} of ticks over the second half", loop.collidedFraction());
            out.row("Age", "{} ticks on average, and {} at most", loop.meanAge(), loop.longestAge());
            write(NetworkFiles.folderOf(folder, loop.name()), "Loop " + loop.name() + " of " + name, own, out);
        }
        return all;
    }

    private static Printout write(ResultFolder folder, String title, Scenario scenario, Printout out)
            throws IOException {
        ChoiceText.add(scenario, out);
        List<Figure> figures = SimulationFigures.of("simulated", folder, scenario.experiment());
        Report.write(folder, title, out, figures, scenario.toYaml());
        return out;
    }
}
