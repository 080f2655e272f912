package dev.holdoff.scenario.yaml;

import dev.holdoff.scenario.text.TextDecoding;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a scenario or a channel file into its tree. Whatever is wrong with it is a {@link ScenarioException}. */
public final class YamlFile {
    private static final String SECTIONS =
            "a scenario needs the sections plant, controller, objective and channel, and a channel file the last of these";

    private YamlFile() {}

    public static Node.Mapping read(Path file) {
        return parse(file.toString(), TextDecoding.decode(bytes(file)));
    }

    /** Parses a text, which messages call by the given name. */
    public static Node.Mapping parse(String name, String text) {
        Location where = Location.whole(name);
        requireWithinLimit(where, text.length());
        if (text.indexOf(0) >= 0) {
            throw where.refuse("this is a binary file; a scenario is YAML or JSON text");
        }
        Node document = YamlSyntax.parse(text, line -> new Location(name, line));
        if (document instanceof Node.Mapping mapping) {
            return mapping;
        }
        throw document.where()
                .refuse((document.isBlank() ? "the file is empty" : "found only " + document.describe()) + "; "
                        + SECTIONS);
    }

    private static byte[] bytes(Path file) {
        Location where = Location.whole(file.toString());
        if (Files.isDirectory(file)) {
            throw where.refuse("this is a folder; name a scenario file");
        }
        // Pipes and devices have no size to ask for.
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(Limits.MAX_BYTES + 1);
            requireWithinLimit(where, bytes.length);
            return bytes;
        } catch (IOException e) {
            throw where.refuse(NamedFile.reason(e));
        }
    }

    private static void requireWithinLimit(Location where, int size) {
        if (size > Limits.MAX_BYTES) {
            throw where.refuse("the file is larger than the limit of 16 MB for a scenario");
        }
    }
}
