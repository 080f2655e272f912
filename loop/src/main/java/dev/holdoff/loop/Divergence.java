package dev.holdoff.loop;

/** When a run counts as diverged. */
public final class Divergence {
    /** A little under the largest double, so that inputs and sums over a run are still finite. */
    public static final double LARGEST_SIZE = 1e304;

    private Divergence() {}

    /** Returns whether a state of this size has overflowed. */
    public static boolean at(double size) {
        return !(size <= LARGEST_SIZE);
    }
}
