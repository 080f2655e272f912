package dev.holdoff.cli;

import dev.holdoff.lab.capacity.CapacitySearch;
import dev.holdoff.lab.capacity.CapacitySummary;
import dev.holdoff.lab.capacity.CapacitySummary.Finding;
import dev.holdoff.lab.capacity.Copies;
import dev.holdoff.lab.simulation.Effort;
import dev.holdoff.report.CapacityFigures;
import dev.holdoff.report.CapacityText;
import dev.holdoff.report.Printout;
import dev.holdoff.report.Report;
import dev.holdoff.results.Json;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.scenario.NetworkScenario;
import dev.holdoff.scenario.ScenarioSource;
import java.io.IOException;

/** {@code tune --capacity}. */
final class CapacityTuning {
    private CapacityTuning() {}

    static int run(ScenarioOptions scenario, Effort effort, SavingCommand command) throws IOException {
        ScenarioSource source = scenario.source();
        NetworkScenario resolved = ScenarioOptions.warned(source.resolveNetwork());
        Copies copies = new Copies(source, resolved, effort);
        new Cautions().warnBeforeTuning(copies.alone());
        copies.kicksLeftOut().ifPresent(Terminal::warn);
        ResultFolder folder = ResultFolder.create(command.out, "capacity");
        String shown = source.hasLoops() ? resolved.toYaml() : copies.alone().toYaml();
        folder.write(ResultFolder.SCENARIO, shown);

        CapacitySummary summary = new CapacitySearch(copies, effort).search(name -> Terminal.say("trying " + name));
        folder.write(ResultFolder.SUMMARY, Json.document(summary));
        Printout printout = CapacityText.of(summary, copies);
        Finding best = summary.best();
        if (best != null) {
            String repeat = best.guaranteed()
                    ? "holdoff analyze tuned.yaml"
                    : "holdoff simulate tuned.yaml --runs " + best.runs();
            shown = "# To repeat its verdict: " + repeat + "\n"
                    + copies.with(best.settings()).toYaml();
            folder.write("tuned.yaml", shown);
            printout.note("tuned.yaml is the winner's scenario. To repeat its verdict: {}", repeat);
        }
        Finding proved = summary.bestProved();
        if (proved != null) {
            folder.write("proved.yaml", copies.with(proved.settings()).toYaml());
            printout.note("proved.yaml is the scenario with the most loops that are proved.");
        }
        Report.write(folder, "Capacity for " + scenario.name(), printout, CapacityFigures.sizes(summary), shown);
        command.print(summary, printout, folder);
        return ExitCode.DONE;
    }
}
