package dev.holdoff.loop.plant;

/** The plant cannot go on. The message says why, and on which tick. */
public final class PlantException extends RuntimeException {
    private final boolean outrun;

    public PlantException(String message) {
        this(message, false);
    }

    PlantException(String message, boolean outrun) {
        super(message);
        this.outrun = outrun;
    }

    /** Returns whether the numbers grew too large or too fast to follow, as they do once a plant has run away. */
    public boolean outrun() {
        return outrun;
    }
}
