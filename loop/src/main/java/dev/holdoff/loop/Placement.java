package dev.holdoff.loop;

/** Whether a live run places its threads on cores. */
public enum Placement {
    /** In real time, where the period is short. Lockstep is quicker on two cores than on one. */
    AUTO,

    NONE
}
