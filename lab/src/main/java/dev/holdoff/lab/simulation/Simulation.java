package dev.holdoff.lab.simulation;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.plant.PlantException;
import dev.holdoff.loop.plugin.TriggerException;
import dev.holdoff.results.ResultStatus;
import org.jspecify.annotations.Nullable;

/**
 * One scenario, simulated and summed up.
 *
 * @param ensemble null if there are no figures
 */
public record Simulation(
        SimulationSummary summary, @Nullable Ensemble ensemble) {
    public static Simulation of(Experiment experiment, Effort effort) {
        long startNs = System.nanoTime();
        try {
            Ensemble ensemble = MonteCarlo.simulate(experiment, effort);
            long elapsedNs = System.nanoTime() - startNs;
            return new Simulation(SimulationSummary.of(experiment, ensemble, effort.runs(), elapsedNs), ensemble);
        } catch (DivergedException e) {
            return new Simulation(
                    SimulationSummary.diverged(experiment, effort.runs(), String.valueOf(e.getMessage())), null);
        } catch (TriggerException | PlantException e) {
            return new Simulation(SimulationSummary.without(ResultStatus.FAILED, String.valueOf(e.getMessage())), null);
        }
    }
}
