package dev.holdoff.model.trigger;

/** Where the envelope that the look-ahead trigger watches starts. */
public enum Envelope {
    /** At the size of each received state, as published. If noise has pushed that above B, the envelope rises too. */
    LAST_RECEPTION,
    /** At x[0], like the objective's own envelope. It sends more. */
    INITIAL
}
