package dev.holdoff.loop.plant;

import dev.holdoff.loop.Runs;

/** The plant cannot go on. The message says why, and on which tick. */
public final class PlantException extends RuntimeException {
    private final boolean crash;
    private int run;

    public PlantException(String message) {
        this(message, false);
    }

    PlantException(String message, boolean crash) {
        super(message);
        this.crash = crash;
    }

    /** Returns whether the state has left the region where the equations have a value. That is a fall, and no fault of the scenario. */
    public boolean crash() {
        return crash;
    }

    /** Returns the run at fault, as its batch counts it. */
    public int run() {
        return run;
    }

    public PlantException inRun(int ofBatch) {
        run = ofBatch;
        return this;
    }

    /** Returns the same with more words after its message. */
    public PlantException adding(String words) {
        return new PlantException(getMessage() + words, crash).inRun(run);
    }

    /** Returns the same with its run's number in the message, for one of many runs. */
    public PlantException namingItsRun(Runs batch) {
        return new PlantException("in run " + (batch.number(run) + 1) + ", " + getMessage());
    }
}
