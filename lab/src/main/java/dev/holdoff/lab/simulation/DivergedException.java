package dev.holdoff.lab.simulation;

/** A simulated run overflowed, so no mean can be given. */
public final class DivergedException extends RuntimeException {
    DivergedException(long run, long tick) {
        super("the state overflowed on tick " + tick + " of run " + (run + 1));
    }
}
