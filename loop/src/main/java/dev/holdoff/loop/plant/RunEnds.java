package dev.holdoff.loop.plant;

import dev.holdoff.loop.Divergence;
import dev.holdoff.loop.FailureWatch;
import dev.holdoff.loop.Runs;
import dev.holdoff.model.Design;
import dev.holdoff.model.batch.RunSet;
import java.util.Arrays;
import java.util.function.Supplier;

/** Which runs of a batch have ended early, because the state overflowed or the plant crashed, and which have fallen. */
public final class RunEnds {
    /** A plant whose size is this many times the envelope's start, and what a kick or a step made it, has run away. */
    private static final double RUNAWAY = 1e6;

    private final RunSet ended;
    private final FailureWatch[] watches;
    private final double[] runaway;
    private final RunSet ranAway;

    /** Makes the record, which adds the runs that end to a given set. */
    public RunEnds(Design design, Runs runs, Supplier<FailureWatch> failures, RunSet ended) {
        this.ended = ended;
        watches = new FailureWatch[runs.count()];
        Arrays.setAll(watches, run -> failures.get());
        runaway = new double[runs.count()];
        Arrays.fill(
                runaway,
                Math.min(Divergence.LARGEST_SIZE, RUNAWAY * design.objective().envelope(design.initialSize(), 0)));
        ranAway = new RunSet(runs.count());
    }

    /** Returns the runs that have ended, in the order in which they did. */
    public RunSet ended() {
        return ended;
    }

    public FailureWatch failure(int run) {
        return watches[run];
    }

    /**
     * Ends a run whose plant could not move on.
     *
     * @throws PlantException if that is no fall, but a fault of the scenario
     */
    void endWith(PlantException thrown, int run) {
        try {
            watches[run].endWith(thrown, ranAway.contains(run));
        } catch (PlantException fault) {
            throw fault.inRun(run);
        }
        ended.add(run);
    }

    /**
     * Judges a tick's true states, after its events, and makes the size of every ended run infinite.
     *
     * @param disturbed whether a kick or a new set point has just changed the sizes
     * @throws PlantException if the failure condition is neither true nor false
     */
    public void check(long tick, PlantBatch plant, double[] sizes, boolean disturbed) {
        for (int run = 0; disturbed && run < sizes.length; run++) {
            runaway[run] = Math.min(Divergence.LARGEST_SIZE, Math.max(runaway[run], RUNAWAY * sizes[run]));
        }
        ranAway.clear();
        for (int run = 0; run < sizes.length; run++) {
            if (!(sizes[run] <= runaway[run])) {
                ranAway.add(run);
            }
        }
        for (int run = 0; watches[0].hasCondition() && run < sizes.length; run++) {
            if (!ended.contains(run) && !Divergence.at(sizes[run])) {
                observe(tick, plant, run);
            }
        }
        for (int place = 0; place < ranAway.size(); place++) {
            int run = ranAway.get(place);
            if (Divergence.at(sizes[run]) || plant.needsManySteps(run)) {
                ended.add(run);
            }
        }
        for (int place = 0; place < ended.size(); place++) {
            sizes[ended.get(place)] = Double.POSITIVE_INFINITY;
        }
    }

    private void observe(long tick, PlantBatch plant, int run) {
        try {
            watches[run].observe(tick, plant.state().vector(run));
        } catch (PlantException fault) {
            throw fault.inRun(run);
        }
    }
}
