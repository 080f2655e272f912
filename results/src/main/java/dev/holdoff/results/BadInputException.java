package dev.holdoff.results;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Something that the user gave cannot be used. The message says what, and what would be right. */
public final class BadInputException extends RuntimeException {
    public BadInputException(String message) {
        super(message);
    }

    public static BadInputException unreadable(Path file, IOException cause) {
        return new BadInputException("cannot read " + file + ": "
                + (cause instanceof NoSuchFileException ? "there is no such file" : WriteException.reason(cause)));
    }
}
