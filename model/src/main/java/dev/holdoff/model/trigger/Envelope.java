package dev.holdoff.model.trigger;

/** Where the envelope that the look-ahead trigger watches starts. */
public enum Envelope {
    /** At each received state, as published. A chance excursion lifts it. */
    LAST_RECEPTION,
    /** At x[0], like the objective's own envelope. It sends more. */
    INITIAL
}
