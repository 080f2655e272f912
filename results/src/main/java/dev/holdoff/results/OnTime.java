package dev.holdoff.results;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.plant.PlantException;
import dev.holdoff.loop.plugin.PluginPolicy;
import dev.holdoff.loop.plugin.TriggerException;
import dev.holdoff.loop.simulation.Simulator;
import org.jspecify.annotations.Nullable;

/**
 * What a run would have given with every packet on time: the simulator's run of the same seed and events.
 *
 * @param fell null for a plant that cannot fall
 */
public record OnTime(
        boolean diverged,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Boolean fell,
        @Nullable Double steadyMeanSquare) {
    /** A longer run is not repeated, since that would keep its user waiting for minutes. */
    static final long MAX_TICKS = 10_000_000;

    /** Repeats a run with the events that it played. Returns null if the plant or the trigger is the user's own code, the run is too long, or it depends on other loops. */
    static @Nullable OnTime of(Experiment played, long run, long lastTick) {
        if (played.outside()
                || played.share() != null
                || played.policy().unwrapped() instanceof PluginPolicy
                || lastTick > MAX_TICKS) {
            return null;
        }
        TraceTally tally = new TraceTally(played, lastTick);
        try {
            new Simulator(played).loop(run).trace(lastTick, tally::add);
        } catch (PlantException | TriggerException nothingToCompare) {
            return null;
        }
        RunSummary summary = tally.summary(
                tally.complete() ? ResultStatus.COMPLETED : ResultStatus.DIVERGED, null, 0, RunSummary.Timing.UNKNOWN);
        return new OnTime(!tally.complete(), summary.holding().fell(), summary.steadyMeanSquare());
    }

    /** Returns whether the plant neither diverged nor fell. */
    boolean held() {
        return !diverged && !Boolean.TRUE.equals(fell);
    }
}
