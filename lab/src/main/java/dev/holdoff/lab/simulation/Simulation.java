package dev.holdoff.lab.simulation;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.medium.Network;
import dev.holdoff.loop.plant.PlantException;
import dev.holdoff.loop.plugin.TriggerException;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.results.ResultStatus;
import dev.holdoff.results.WriteException;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One scenario, simulated and summed up.
 *
 * @param ensemble null if there are no figures
 */
public record Simulation(
        SimulationSummary summary, @Nullable Ensemble ensemble) {
    public static Simulation of(Experiment experiment, Effort effort) {
        return of(Network.alone(experiment), effort).get(0);
    }

    /** Simulates the loops of a network together, and returns each one's figures. Their verdicts share the risk of a false alarm. */
    public static List<Simulation> of(Network network, Effort effort) {
        return of(network, effort, List.of(), new MediumTally(network));
    }

    /** Simulates a loop whose files will go into a folder, where each run's draws are written at once. */
    public static Simulation recorded(Experiment experiment, Effort effort, ResultFolder folder) throws WriteException {
        try (Recording recording = new Recording(experiment, folder)) {
            Network alone = Network.alone(experiment);
            return of(alone, effort, List.of(recording), new MediumTally(alone)).get(0);
        }
    }

    /** Takes a recording for each loop, or for none. */
    static List<Simulation> of(Network network, Effort effort, List<Recording> recordings, MediumTally medium) {
        List<Experiment> loops = network.loops();
        long startNs = System.nanoTime();
        try {
            List<Tally> tallies = MonteCarlo.simulate(network, effort, recordings, medium);
            long elapsedNs = System.nanoTime() - startNs;
            return tallies.stream().map(tally -> of(tally, effort, elapsedNs)).toList();
        } catch (DivergedException e) {
            return List.of(diverged(loops.get(0), effort, e));
        } catch (TriggerException | PlantException e) {
            return Collections.nCopies(
                    loops.size(),
                    new Simulation(
                            SimulationSummary.without(ResultStatus.FAILED, String.valueOf(e.getMessage())), null));
        }
    }

    private static Simulation of(Tally tally, Effort effort, long elapsedNs) {
        if (tally.overflow != null) {
            return diverged(tally.loop, effort, tally.overflow);
        }
        Ensemble ensemble = new Ensemble(tally);
        return new Simulation(SimulationSummary.of(ensemble, effort.runs(), elapsedNs), ensemble);
    }

    private static Simulation diverged(Experiment experiment, Effort effort, DivergedException cause) {
        return new Simulation(SimulationSummary.diverged(experiment, effort.runs(), cause.explain(experiment)), null);
    }
}
