package dev.holdoff.loop.plant;

import dev.holdoff.loop.Divergence;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.FailureWatch;
import dev.holdoff.model.Design;
import dev.holdoff.model.batch.RunSet;
import java.util.Arrays;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Which runs of a batch have ended early, because the state overflowed or the plant crashed, and which have fallen. */
public final class RunEnds {
    /** A plant whose size is this many times the envelope's start, and what a kick or a step made it, has run away. */
    private static final double RUNAWAY = 1e6;

    private final RunSet ended;
    private final FailureWatch failures;
    private final @Nullable String[] crashes;
    private final long[] endedOn;
    private final double[] runaway;
    private final RunSet ranAway;

    /** Makes the record, which adds the runs that end to a given set. */
    public RunEnds(Experiment experiment, int runs, RunSet ended) {
        Design design = experiment.design();
        this.ended = ended;
        failures = new FailureWatch(experiment, runs);
        crashes = new String[runs];
        endedOn = new long[runs];
        Arrays.fill(endedOn, Long.MAX_VALUE);
        runaway = new double[runs];
        Arrays.fill(
                runaway,
                Math.min(Divergence.LARGEST_SIZE, RUNAWAY * design.objective().envelope(design.initialSize(), 0)));
        ranAway = new RunSet(runs);
    }

    /** Returns the runs that have ended, in the order in which they did. */
    public RunSet ended() {
        return ended;
    }

    /** Returns the tick on which a run ended, if it is among those. */
    public long endedOn(int run) {
        return endedOn[run];
    }

    /** Returns the first tick on which a run met the failure condition. */
    public OptionalLong metOn(int run) {
        return failures.metOn(run);
    }

    /** Returns on which tick and how a run's plant crashed, or null. */
    public @Nullable String crash(int run) {
        return crashes[run];
    }

    /**
     * Ends a run whose plant could not move on, or returns false if that is no fall but a fault of the scenario. A plant that has
     * fallen or run away may well become too stiff to follow, and that is no news.
     */
    boolean endAsFall(PlantException stop, int run) {
        if (stop.crash()) {
            crashes[run] = stop.getMessage();
        } else if (!ranAway.contains(run) && metOn(run).isEmpty()) {
            return false;
        }
        ended.add(run);
        return true;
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
                if (Divergence.at(sizes[run])) {
                    ended.add(run);
                }
            }
        }
        failures.observe(tick, plant.state(), ended);
        for (int place = 0; place < ranAway.size(); place++) {
            if (plant.needsManySteps(ranAway.get(place))) {
                ended.add(ranAway.get(place));
            }
        }
        for (int place = 0; place < ended.size(); place++) {
            int run = ended.get(place);
            sizes[run] = Double.POSITIVE_INFINITY;
            endedOn[run] = Math.min(endedOn[run], tick);
        }
    }
}
