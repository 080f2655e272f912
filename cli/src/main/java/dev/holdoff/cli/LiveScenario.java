package dev.holdoff.cli;

import dev.holdoff.live.PluginSetUp;
import dev.holdoff.live.RunFolder;
import dev.holdoff.loop.plugin.TriggerException;
import dev.holdoff.node.Ending;
import dev.holdoff.results.LiveSummary;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.scenario.Resolved;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The scenario of a live run, read with a limit on the time that its plugins take to load and set up.
 *
 * @param failure why the trigger could not be set up, or null
 */
record LiveScenario(Resolved loops, @Nullable TriggerException failure) {
    static LiveScenario read(ScenarioOptions options) throws InterruptedException {
        if (options.jars().isEmpty()) {
            return new LiveScenario(options.readLive(), null);
        }
        // The limit is in the scenario, which must therefore be read once before any plugin's code runs.
        Resolved outline = options.readWithoutPlugins();
        try {
            return new LiveScenario(PluginSetUp.watch(outline.loops().get(0).experiment(), options::readLive), null);
        } catch (TriggerException e) {
            return new LiveScenario(outline, e);
        }
    }

    /** Records a run that failed before it could start, and returns the exit code. */
    int fail(TriggerException cause, ResultFolder folder, SavingCommand command) throws IOException {
        RunFolder run = new RunFolder(loops, folder);
        run.writeScenarios();
        LiveSummary summary =
                run.reconstruct(loops.network().loops(), Ending.failed(String.valueOf(cause.getMessage())));
        Terminal.explain(summary.status(), summary.reason());
        command.print(summary, RunText.of(summary, loops), folder);
        return ExitCode.FAILED;
    }
}
