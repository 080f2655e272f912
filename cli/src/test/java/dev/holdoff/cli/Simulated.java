package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.lab.simulation.SimulationFiles;
import dev.holdoff.loop.Experiment;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.scenario.ScenarioSource;
import java.io.IOException;
import java.nio.file.Path;

/** What the simulator in this JVM makes of a live run's scenario. */
final class Simulated {
    private Simulated() {}

    static void assertSameTrace(Path results) throws IOException {
        assertThat(results.resolve(ResultFolder.TRACE)).hasSameBinaryContentAs(trace(results));
    }

    static Path trace(Path results) throws IOException {
        Experiment experiment = ScenarioSource.read(results.resolve(ResultFolder.SCENARIO))
                .resolve()
                .experiment();
        ResultFolder simulated = ResultFolder.create(results.resolve("simulated"), "");
        SimulationFiles.writeTrace(simulated, experiment);
        return simulated.file(ResultFolder.TRACE);
    }
}
