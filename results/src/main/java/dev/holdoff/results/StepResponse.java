package dev.holdoff.results;

import java.util.List;

/**
 * How one state answered one step of its set point, up to the next step or the end of the run.
 *
 * @param tick the first on which the new set point was in force
 * @param state counted from 1
 * @param lastTick the last on which it was in force
 * @param overshoot the furthest that the state went past {@code to}, as a share of the step; 0 if it never did
 * @param settling for each band in which the state settled, the narrowest first; empty if it did not settle
 */
public record StepResponse(
        long tick, int state, double from, double to, long lastTick, double overshoot, List<Settling> settling) {
    /**
     * How long after the step the state entered a band for good.
     *
     * @param band how far it reaches either way from the set point, as a share of the step
     */
    public record Settling(double band, long ticks, double seconds) {}
}
