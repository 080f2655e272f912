package dev.holdoff.loop.equations;

/** A definition cannot be read. The message gives the place and the cause. */
public final class EquationException extends RuntimeException {
    private final String definition;

    EquationException(String definition, String message) {
        super(message);
        this.definition = definition;
    }

    /** Returns the name of the equation or parameter. */
    public String definition() {
        return definition;
    }
}
