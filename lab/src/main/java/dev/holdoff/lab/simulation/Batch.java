package dev.holdoff.lab.simulation;

import static java.util.Objects.requireNonNull;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.simulation.LoopGroup;
import dev.holdoff.loop.simulation.SimulatedLoop;
import dev.holdoff.loop.step.PlantSide;
import dev.holdoff.model.batch.Rows;
import dev.holdoff.model.batch.RunSet;
import dev.holdoff.model.batch.VectorBatch;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Follows a loop, or copies of one, through a batch of runs on one thread, and adds each one's figures to its tally. */
final class Batch {
    private final Experiment experiment;
    private final Runs runs;
    private final Part[] parts;

    /** The first copy's tally, for what all have in common. */
    private final Tally common;

    private final SimulatedLoop loop;
    private final PlantSide plant;
    private final ControlVariate.@Nullable Comparison comparison;
    private final Falls.@Nullable Watch falls;
    private final Traffic.@Nullable Watch traffic;
    private final Levels.Descent descent;
    private final VectorBatch stateErrors;
    private final VectorBatch squaredErrors;
    private final VectorBatch trackingErrors;
    private final double[] relativeSizes;
    private final double[] steadySizes;
    private final double[] steadyCosts;
    private final double[] steadyFractions;
    private final int[] steadyPackets;
    private final int[] steadyForced;
    private final int[] saturated;
    private final int[] lostInputs;

    /** Takes the tallies of all the loops on the medium. */
    Batch(LoopGroup group, SimulatedLoop loop, Runs ofEach, List<Tally> tallies) {
        this.loop = loop;
        experiment = group.kind();
        runs = group.runs(ofEach);
        parts = new Part[group.loops().size()];
        Arrays.setAll(parts, copy -> new Part(tallies.get(group.first() + copy), runs, copy * runs.each()));
        common = parts[0].tally();
        plant = loop.plant();
        comparison = common.variate == null ? null : common.variate.new Comparison(runs);
        falls = experiment.canFall() ? new Falls.Watch(experiment, runs, plant.ends()) : null;
        traffic = experiment.share() == null ? null : new Traffic.Watch(loop, runs.count());
        descent = common.levels.new Descent(runs);
        stateErrors = new VectorBatch(experiment.model().states(), runs.count());
        squaredErrors = new VectorBatch(stateErrors.entries(), runs.count());
        trackingErrors = new VectorBatch(experiment.integrators(), runs.count());
        relativeSizes = new double[runs.count()];
        steadySizes = new double[runs.count()];
        steadyCosts = new double[runs.count()];
        steadyFractions = new double[runs.count()];
        steadyPackets = new int[runs.count()];
        steadyForced = new int[runs.count()];
        saturated = new int[runs.count()];
        lostInputs = new int[runs.count()];
    }

    /** Takes a tick that has been played, once the batch ahead has passed it. */
    void add(int tick) {
        follow(tick);
        common.tickSums.add(tick, runs, relativeSizes, plant.sensor().senders());
        if (common.recording != null && common.recording.trajectories.keeps(tick, runs)) {
            for (Part part : parts) {
                requireNonNull(part.tally().recording).trajectories.add(tick, part, plant);
            }
        }
        if (comparison != null) {
            comparison.add(tick, plant.score().sizes(), parts);
        }
        // A loop by itself has no figures after an overflow, so it stops as soon as the first such run is known.
        DivergedException overflow =
                experiment.share() == null ? overflowAmong(0, tick < common.ticks() ? 1 : runs.count()) : null;
        if (overflow != null) {
            throw overflow;
        }
    }

    private int firstSteady() {
        return common.ticks() / 2 + 1;
    }

    /** Keeps each run's own figures. */
    private void follow(int tick) {
        double[] sizes = plant.score().sizes();
        RunSet senders = plant.sensor().senders();

        scale(sizes, common.inverseEnvelope(tick), relativeSizes);
        if (falls != null) {
            falls.add(tick, relativeSizes);
        }
        if (tick >= firstSteady()) {
            if (traffic != null) {
                traffic.add();
            }
            Rows.add(steadySizes, sizes, steadySizes);
            plant.score().addCosts(steadyCosts);
            for (int i = 0; i < stateErrors.entries(); i++) {
                addErrors(plant.score().error().row(i), stateErrors.row(i), squaredErrors.row(i));
            }
            senders.countIn(steadyPackets);
            plant.score().addTrackingErrors(trackingErrors);
            for (int place = 0; experiment.policy().safeguards().guard() && place < senders.size(); place++) {
                steadyForced[senders.get(place)] += plant.sensor().forced(senders.get(place)) ? 1 : 0;
            }
        }
        if (tick > 0) {
            descent.add(tick, senders, loop.delivered(), sizes);
            plant.countSaturated(saturated);
            RunSet lost = plant.lostInputs();
            for (int place = 0; place < lost.size(); place++) {
                lostInputs[lost.get(place)] += hasEnded(lost.get(place)) ? 0 : 1;
            }
        }
    }

    private static void scale(double[] values, double factor, double[] into) {
        for (int run = 0; run < into.length; run++) {
            into[run] = values[run] * factor;
        }
    }

    private static void addErrors(double[] errors, double[] sums, double[] sumsOfSquares) {
        for (int run = 0; run < sums.length; run++) {
            double error = errors[run];
            sums[run] += error;
            sumsOfSquares[run] += error * error;
        }
    }

    private boolean hasEnded(int run) {
        return plant.ends().ended().contains(run);
    }

    /** Returns the first of some runs that overflowed, if there is one and the loop cannot fall. */
    private @Nullable DivergedException overflowAmong(int from, int to) {
        for (int run = from; falls == null && run < to; run++) {
            if (hasEnded(run)) {
                return new DivergedException(runs.number(run), plant.ends().endedOn(run));
            }
        }
        return null;
    }

    /** Adds each run's own figures, once every batch ahead has ended. */
    void conclude() {
        int steadyTicks = common.ticks() + 1 - firstSteady();
        double inverseBound = 1 / experiment.design().objective().bound();
        for (int run = 0; run < runs.count(); run++) {
            steadySizes[run] = steadySizes[run] / steadyTicks * inverseBound;
            steadyCosts[run] = hasEnded(run) ? Double.POSITIVE_INFINITY : steadyCosts[run] / steadyTicks;
            steadyFractions[run] = hasEnded(run) ? Double.NaN : (double) steadyPackets[run] / steadyTicks;
        }
        for (VectorBatch sums : List.of(stateErrors, squaredErrors, trackingErrors)) {
            for (int i = 0; i < sums.entries(); i++) {
                double[] row = sums.row(i);
                Arrays.setAll(row, run -> hasEnded(run) ? Double.NaN : row[run] / steadyTicks);
            }
        }
        for (Part part : parts) {
            conclude(part, steadyTicks, inverseBound);
        }
    }

    private void conclude(Part part, int steadyTicks, double inverseBound) {
        Tally tally = part.tally();
        tally.overflow = tally.overflow != null ? tally.overflow : overflowAmong(part.from(), part.to());
        part.add(tally.stateMean, stateErrors);
        part.add(tally.stateSquare, squaredErrors);
        part.add(tally.trackingError, trackingErrors);
        part.add(tally.steadyFraction, 0, steadyFractions);
        part.add(tally.steadySize, 0, steadySizes);
        part.add(tally.steadyCost, 0, steadyCosts);
        tally.countRuns(runs.each());
        tally.steadyForced += part.sum(steadyForced);
        tally.saturated += part.sum(saturated);
        tally.lostInputs += part.sum(lostInputs);

        descent.conclude(part);
        if (traffic != null) {
            long ticks = IntStream.range(part.from(), part.to())
                    .mapToLong(
                            run -> hasEnded(run) ? Math.max(0, plant.ends().endedOn(run) - firstSteady()) : steadyTicks)
                    .sum();
            traffic.conclude(part, ticks, part.sum(steadyPackets));
        }
        if (falls != null) {
            falls.conclude(part, steadySizes);
            for (int run = part.from(); tally.recording != null && run < part.to(); run++) {
                double meanSquare = hasEnded(run) ? Double.NaN : steadySizes[run] / inverseBound;
                tally.recording.addRun(runs.number(run), steadyFractions[run], meanSquare, falls.tickOf(run));
            }
        }
    }
}
