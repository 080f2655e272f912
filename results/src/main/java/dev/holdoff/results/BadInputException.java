package dev.holdoff.results;

/** Something that the user gave cannot be used. The message says what, and what would be right. */
public final class BadInputException extends RuntimeException {
    public BadInputException(String message) {
        super(message);
    }
}
