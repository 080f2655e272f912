package dev.holdoff.scenario.yaml;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A file that a scenario names. */
public final class NamedFile {
    private NamedFile() {}

    /** Returns its path from the scenario's folder. One that is named on the command line is first looked for in the working folder. */
    public static Path path(Node node, Path folder, String example) {
        String name = node.shortText();
        if (name.isEmpty()) {
            throw BadValue.expected("a file's name, such as " + example, node);
        }
        try {
            boolean fromCommandLine = node.where().line() == 0;
            return fromCommandLine && Files.exists(Path.of(name)) ? Path.of(name) : folder.resolve(name);
        } catch (InvalidPathException e) {
            throw new BadValue(node, e.getMessage());
        }
    }

    /** Returns why a file could not be read. */
    public static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "there is no such file";
        }
        return "the file cannot be read: "
                + (failure instanceof AccessDeniedException
                        ? "permission denied"
                        : failure instanceof FileSystemException named ? named.getReason() : failure.getMessage());
    }
}
