package dev.holdoff.loop.equations;

/** A compiled {@link Program}. It has no state of its own. */
interface Kernel {
    /** Like {@link Program#execute}, but only the results that it was compiled for are sure to reach their registers. */
    void run(double[] registers);
}
