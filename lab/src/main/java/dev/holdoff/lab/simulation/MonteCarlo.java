package dev.holdoff.lab.simulation;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.medium.Network;
import dev.holdoff.loop.simulation.LoopGroup;
import dev.holdoff.loop.simulation.SimulatedNetwork;
import dev.holdoff.loop.step.PlantSide;
import dev.holdoff.results.BadInputException;
import dev.holdoff.results.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;

/** Simulates many runs of a loop, or of the loops of a network. */
public final class MonteCarlo {
    public static final int MAX_TICKS = 10_000_000;

    private static final int BYTES_PER_TICK = 6 * Double.BYTES;

    private MonteCarlo() {}

    /**
     * Simulates runs 0, 1, … of the scenario's seed, and returns each loop's tally. If cancelled, they hold the runs that were finished.
     *
     * @throws DivergedException for the first run that overflows, if a loop is alone and cannot fall
     */
    static List<Tally> simulate(Network network, Effort effort, List<Recording> recordings, MediumTally medium) {
        int ticks = network.loops().stream().mapToInt(MonteCarlo::ticks).max().orElseThrow();
        Batching batching = Batching.of(network, ticks, effort);
        List<LoopGroup> groups = batching.groups();
        List<Tally.Yardstick> yardsticks = LoopGroup.prepareEach(groups, Tally.Yardstick::of);
        List<Tally> tallies = new ArrayList<>();
        for (int i = 0; i < groups.size(); i++) {
            List<Experiment> loops = groups.get(i).loops();
            TickSums sums = new TickSums(ticks(loops.get(0)), loops.size(), batching.runsInBlock());
            for (int copy = 0; copy < loops.size(); copy++) {
                Recording recording = recordings.isEmpty() ? null : recordings.get(tallies.size());
                tallies.add(new Tally(loops.get(copy), yardsticks.get(i), sums, copy, recording));
            }
        }
        Function<Runs, SimulatedNetwork> networks = SimulatedNetwork.prepare(network, groups);
        new BatchQueue(effort, ticks, batching.runsInBatch()).run((runs, turn) -> {
            SimulatedNetwork simulated = networks.apply(runs);
            Batch[] batches = new Batch[groups.size()];
            Arrays.setAll(batches, i -> new Batch(groups.get(i), simulated.loop(i), runs, tallies));
            play(simulated, batches, medium, ticks, turn);
            medium.countRuns(runs.count());
        });
        return tallies;
    }

    private static void play(SimulatedNetwork network, Batch[] batches, MediumTally medium, int ticks, Turn turn) {
        IntConsumer finished = group -> {
            PlantSide plant = network.loop(group).plant();
            batches[group].add((int) plant.tick());
            medium.add((int) plant.tick(), plant.sensor().bid());
        };
        for (int k = 0; k <= ticks; k++) {
            turn.begin(k);
            network.tick(finished);
        }
        turn.awaitEnd();
        Arrays.stream(batches).forEach(Batch::conclude);
    }

    /** Returns the last tick, or refuses a scenario that is too long to simulate. */
    public static int ticks(Experiment experiment) {
        long ticks = experiment.lastTick();
        long limit =
                Math.min(MAX_TICKS, Runtime.getRuntime().maxMemory() / 4 / BYTES_PER_TICK / experiment.loopsOnMedium());
        if (ticks > limit) {
            throw new BadInputException(
                    "run.ticks: a simulation keeps figures for every tick, and takes at most " + Numbers.count(limit)
                            + (limit < MAX_TICKS ? " with this much memory" : "") + "; use more runs instead");
        }
        return (int) ticks;
    }
}
