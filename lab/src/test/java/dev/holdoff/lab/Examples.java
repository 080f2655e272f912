package dev.holdoff.lab;

import dev.holdoff.lab.simulation.Effort;
import dev.holdoff.lab.simulation.Simulation;
import dev.holdoff.lab.simulation.SimulationSummary;
import dev.holdoff.loop.Experiment;
import dev.holdoff.scenario.ScenarioSource;
import java.nio.file.Path;
import java.util.List;

/** The project's example scenarios. */
public final class Examples {
    private Examples() {}

    public static ScenarioSource source(String name, String... settings) {
        return ScenarioSource.read(Path.of("..", "examples", name + ".yaml")).with(List.of(settings));
    }

    public static Experiment experiment(String name, String... settings) {
        return source(name, settings).resolve().experiment();
    }

    public static SimulationSummary simulate(Experiment experiment, int runs) {
        return Simulation.of(experiment, Effort.unwatched(runs, 2)).summary();
    }
}
