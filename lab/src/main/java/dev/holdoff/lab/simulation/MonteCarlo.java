package dev.holdoff.lab.simulation;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.RunEnvelope;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.medium.Network;
import dev.holdoff.loop.simulation.Copies;
import dev.holdoff.loop.simulation.SimulatedNetwork;
import dev.holdoff.results.BadInputException;
import dev.holdoff.results.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Simulates many runs of a loop, or of the loops of a network. */
public final class MonteCarlo {
    public static final int MAX_TICKS = 10_000_000;

    private static final int BYTES_PER_TICK = 6 * Double.BYTES;

    /** Copies of one loop in a simulation, each with its tally. */
    private record Subject(Copies copies, @Nullable ControlVariate variate, TickSums sums, List<Tally> tallies) {
        static Subject of(Copies copies, int runsInBlock, List<Recording> recordings) {
            Experiment loop = copies.loop();
            double[] envelope = RunEnvelope.of(loop).upTo(ticks(loop));
            double start = loop.equivalent().initialSize();
            ControlVariate variate = ControlVariate.of(loop, envelope);
            TickSums sums = new TickSums(ticks(loop), copies.loops().size(), runsInBlock);
            List<Tally> tallies = IntStream.range(0, copies.loops().size())
                    .mapToObj(i -> new Tally(
                            loop,
                            envelope,
                            new Levels(start, loop.design().objective().bound()),
                            variate == null ? 0 : variate.lastTick(),
                            sums,
                            i,
                            recordings.isEmpty() ? null : recordings.get(copies.first() + i)))
                    .toList();
            return new Subject(copies, variate, sums, tallies);
        }

        Stream<Supplier<Ensemble>> ensembles() {
            return IntStream.range(0, tallies.size())
                    .mapToObj(i -> () -> ensemble(copies.loops().get(i), tallies.get(i)));
        }

        private Ensemble ensemble(Experiment loop, Tally tally) {
            if (tally.overflow != null) {
                throw tally.overflow;
            }
            return new Ensemble(
                    tally,
                    new Estimates(tally, tally.envelope, new ExactMeans(loop), variate),
                    tally.envelope,
                    loop.design().objective().bound());
        }
    }

    private MonteCarlo() {}

    /**
     * Simulates runs 0, 1, … of the scenario's seed. If cancelled, it returns the runs that were finished.
     *
     * @throws DivergedException for the first run of a linear loop that overflows; with any other plant, or with a failure condition, that is a fall
     */
    public static Ensemble simulate(Experiment experiment, Effort effort) {
        Network alone = Network.alone(experiment);
        return simulate(alone, effort, List.of(), new MediumTally(alone)).get(0).get();
    }

    /** The same for each loop of a network. Asking for the figures of one that overflowed throws, and the others' stand. */
    static List<Supplier<Ensemble>> simulate(
            Network network, Effort effort, List<Recording> recordings, MediumTally medium) {
        List<Experiment> loops = network.loops();
        int ticks = loops.stream().mapToInt(MonteCarlo::ticks).max().orElseThrow();
        Batching batching = Batching.of(network, ticks, effort);
        List<Subject> subjects = batching.groups().stream()
                .map(group -> Subject.of(group, batching.runsInBlock(), recordings))
                .toList();
        Function<Runs, SimulatedNetwork> networks = SimulatedNetwork.prepare(network, batching.groups());
        new BatchQueue(effort, ticks, batching.runsInBatch())
                .run((runs, turn) -> play(networks.apply(runs), subjects, medium, ticks, runs, turn));
        return subjects.stream().flatMap(Subject::ensembles).toList();
    }

    private static void play(
            SimulatedNetwork network, List<Subject> subjects, MediumTally medium, int ticks, Runs runs, Turn turn) {
        Batch[] batches = new Batch[subjects.size()];
        Arrays.setAll(batches, i -> {
            Subject subject = subjects.get(i);
            return new Batch(
                    subject.copies.loop(),
                    network.loop(i),
                    subject.variate,
                    subject.copies.runs(runs),
                    subject.sums,
                    subject.tallies);
        });
        boolean alone = subjects.get(0).copies.loop().share() == null;
        IntConsumer finished = group -> {
            int tick = (int) network.loop(group).plant().tick();
            batches[group].add(tick);
            medium.add(tick, network.loop(group).plant().sensor().bid());
            // A loop by itself has no figures after an overflow, so it stops as soon as the first such run is known.
            DivergedException overflow = alone ? batches[0].overflowAmong(0, tick < ticks ? 1 : runs.count()) : null;
            if (overflow != null) {
                throw overflow;
            }
        };
        for (int k = 0; k <= ticks; k++) {
            turn.await(k);
            network.tick(finished);
            turn.pass(k);
        }
        turn.awaitEnd();
        Arrays.stream(batches).forEach(Batch::conclude);
        medium.countRuns(runs.count());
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
