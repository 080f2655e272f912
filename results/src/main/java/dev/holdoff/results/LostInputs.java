package dev.holdoff.results;

import dev.holdoff.loop.Experiment;

/** Finds out whether a run overflowed through the inputs that its link to the actuator lost. */
public final class LostInputs {
    private LostInputs() {}

    /**
     * Returns the reason for an overflow, and blames the lost inputs if the simulator's run overflows with them and not without. One
     * loop of a network cannot be repeated by itself.
     */
    public static String explain(String overflow, Experiment played, long run, long tick) {
        if (!played.links().losesInputs() || played.share() != null) {
            return overflow;
        }
        long lastTick = Timekeeping.outlasting(tick, played.run());
        OnTime lossy = OnTime.of(played, run, lastTick);
        OnTime wired = OnTime.of(played.withLinks(played.links().wired()), run, lastTick);
        return lossy != null && lossy.diverged() && wired != null && wired.held()
                ? "lost inputs caused this: " + overflow
                        + ", and without actuator_channel the same run does not diverge"
                : overflow;
    }
}
