package dev.holdoff.loop.equations;

/** A definition cannot be read. The message gives the place and the cause. */
public final class EquationException extends RuntimeException {
    private final String definition;
    private final boolean infinite;

    EquationException(String definition, String message) {
        this(definition, message, false);
    }

    EquationException(String definition, String message, boolean infinite) {
        super(message);
        this.infinite = infinite;
        this.definition = definition;
    }

    /** Returns whether a value was infinite, rather than undefined. */
    public boolean infinite() {
        return infinite;
    }

    /** Returns the name of the equation or parameter. */
    public String definition() {
        return definition;
    }
}
