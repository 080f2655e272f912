package dev.holdoff.loop.plant;

/** The plant cannot go on. The message says why, and on which tick. */
public final class PlantException extends RuntimeException {
    public PlantException(String message) {
        super(message);
    }
}
