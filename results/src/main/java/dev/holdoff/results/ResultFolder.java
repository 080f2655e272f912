package dev.holdoff.results;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A folder of results. Nothing that was in it before is ever overwritten. */
public record ResultFolder(Path path) {
    public static final String SCENARIO = "scenario.yaml";
    public static final String SUMMARY = "summary.json";
    public static final String TRACE = "trace.csv";
    public static final String TIMING = "timing.csv";
    public static final String CHANNEL = "channel.csv";

    public static final String EVENTS = "events.csv";
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT);

    /** Opens the folder that the user named, which must be new or empty, or else makes a fresh one under runs/. */
    public static ResultFolder create(@Nullable Path named, String label) {
        return create(named, label, Set.of());
    }

    /** Like {@link #create(Path, String)}, but the folder may hold files that another process of the run writes. */
    public static ResultFolder create(@Nullable Path named, String label, Set<String> tolerated) {
        try {
            return new ResultFolder(named == null ? fresh(label) : vacant(named, tolerated));
        } catch (IOException e) {
            throw new BadInputException("cannot make the folder " + (named == null ? "runs" : named) + ": "
                    + WriteException.reason(e) + "; name another with --out");
        }
    }

    public Path file(String name) {
        return path.resolve(name);
    }

    /** Writes a new file, whole or not at all. */
    public void write(String name, String text) throws WriteException {
        try (RowFile file = RowFile.create(file(name))) {
            file.add(text.stripTrailing());
        }
    }

    /** Replaces a file of this very run in one step, so that a reader never sees half of it. */
    public void replace(String name, String text) throws WriteException {
        Path draft = file(name + ".part");
        try {
            try {
                Files.writeString(draft, text);
                Files.move(draft, file(name), StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new WriteException(file(name), e);
        }
    }

    private static Path vacant(Path named, Set<String> tolerated) throws IOException {
        if (!Files.isDirectory(named)) {
            Files.createDirectories(named);
        }
        try (Stream<Path> entries = Files.list(named)) {
            if (entries.anyMatch(entry -> !tolerated.contains(String.valueOf(entry.getFileName())))) {
                throw new BadInputException(
                        named + " is not empty, and results are never overwritten; give --out a new or empty folder");
            }
        }
        return named;
    }

    private static Path fresh(String label) throws IOException {
        Path runs = Path.of("runs");
        if (!Files.isDirectory(runs)) {
            Files.createDirectories(runs);
        }
        String name = STAMP.format(LocalDateTime.now(ZoneId.systemDefault())) + "-" + label;
        for (int attempt = 1; ; attempt++) {
            Path candidate = runs.resolve(attempt == 1 ? name : name + "-" + attempt);
            try {
                return Files.createDirectory(candidate);
            } catch (FileAlreadyExistsException e) {
                if (attempt == 1000) {
                    throw e;
                }
            }
        }
    }
}
