package dev.holdoff.lab;

import static java.util.Objects.requireNonNull;

import dev.holdoff.lab.simulation.Effort;
import dev.holdoff.lab.simulation.Ensemble;
import dev.holdoff.lab.simulation.Simulation;
import dev.holdoff.lab.simulation.SimulationSummary;
import dev.holdoff.lab.simulation.Verdict;
import dev.holdoff.lab.tuning.Tuner;
import dev.holdoff.loop.Experiment;
import dev.holdoff.scenario.ScenarioSource;
import dev.holdoff.scenario.plugin.Plugins;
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

    /** Returns the same loop with a plant that is not known to be its design's, so that only plain means can judge it. */
    public static Experiment unmodelled(Experiment known) {
        return Experiment.of(known.design(), known.policy(), known.run())
                .withPlant(seed -> known.plant().prepare(seed))
                .withEvents(known.events())
                .withCost(known.cost())
                .withRemote(known.remote());
    }

    public static Verdict verdict(Experiment experiment, int seed, int runs) {
        return Verdict.on(experiment, ensemble(experiment.with(experiment.policy(), seed), Effort.unwatched(runs, 1)));
    }

    public static Tuner tuner(ScenarioSource source, int runs) {
        return new Tuner(source.resolve(), Effort.unwatched(runs, 2), Plugins.NONE);
    }

    public static SimulationSummary simulate(Experiment experiment, int runs) {
        return Simulation.of(experiment, Effort.unwatched(runs, 2)).summary();
    }

    public static Ensemble ensemble(Experiment experiment, Effort effort) {
        return requireNonNull(Simulation.of(experiment, effort).ensemble());
    }
}
