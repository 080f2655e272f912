package dev.holdoff.lab.simulation;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.RunEnvelope;

/** Whether a run is long enough to test the bound, and not only the falling part of the envelope. */
public final class Settling {
    private Settling() {}

    /** Returns how many ticks a run needs for its envelope to be at the bound, and its delay past, throughout its second half. */
    public static long ticksNeeded(Experiment experiment) {
        long toBound = Math.max(RunEnvelope.of(experiment).settlesAt(), experiment.delayTicks() + 1L);
        // The second half of T ticks begins on tick T/2 + 1.
        return Math.max(1, 2 * (Math.min(toBound, Long.MAX_VALUE / 2) - 1));
    }

    public static boolean settles(Experiment experiment) {
        return experiment.lastTick() >= ticksNeeded(experiment);
    }
}
