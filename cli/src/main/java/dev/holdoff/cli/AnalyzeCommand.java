package dev.holdoff.cli;

import dev.holdoff.lab.Advice;
import dev.holdoff.lab.Analysis;
import dev.holdoff.lab.NetworkAnalysis;
import dev.holdoff.report.AnalysisText;
import dev.holdoff.report.NetworkAnalysisText;
import dev.holdoff.scenario.NetworkScenario;
import dev.holdoff.scenario.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "analyze", description = "Say whether a design can work, and which bound and look-ahead it admits.")
final class AnalyzeCommand extends PrintingCommand {
    @Mixin
    private final ScenarioOptions scenario = new ScenarioOptions();

    @Override
    public Integer call() {
        if (scenario.source().hasLoops()) {
            return analyzeLoops();
        }
        Scenario resolved = ScenarioOptions.warned(scenario.source().resolve());
        new Cautions().warnOfFilter(resolved.experiment());
        Analysis analysis = Analysis.of(resolved);
        print(analysis, () -> AnalysisText.of(analysis, resolved).text());
        return ExitCode.DONE;
    }

    private int analyzeLoops() {
        NetworkScenario resolved = ScenarioOptions.warned(scenario.source().resolveNetwork());
        for (int i = 0; i < resolved.loops().size(); i++) {
            String name = resolved.names().get(i);
            if (i == 0 || !resolved.allAlike()) {
                Advice.uncorrectedMode(resolved.loops().get(i).experiment())
                        .ifPresent(warning -> Terminal.warn(warning + " (loop " + name + ")"));
            }
        }
        NetworkAnalysis analysis = NetworkAnalysis.of(resolved);
        print(analysis, () -> NetworkAnalysisText.of(analysis, resolved).text());
        return ExitCode.DONE;
    }
}
