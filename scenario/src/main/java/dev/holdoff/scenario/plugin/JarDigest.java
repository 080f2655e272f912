package dev.holdoff.scenario.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.holdoff.scenario.yaml.Location;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.ZipException;

/** Tells whether the code in a jar has changed. Building the same code again gives the same digest. */
final class JarDigest {
    private JarDigest() {}

    /** Returns the digest of a jar, or of a folder of classes. */
    static UUID of(Path jar) throws IOException {
        if (Files.isDirectory(jar)) {
            return ofTree(jar);
        }
        try (FileSystem entries = FileSystems.newFileSystem(jar)) {
            return ofTree(entries.getPath("/"));
        } catch (ZipException | ProviderNotFoundException e) {
            throw Location.whole("--plugin " + jar).refuse("this is not a jar");
        }
    }

    private static UUID ofTree(Path root) throws IOException {
        StringBuilder listing = new StringBuilder();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                Path name = root.relativize(file);
                // Build tools note the time and the machine in these.
                if (!name.startsWith("META-INF/MANIFEST.MF") && !name.startsWith("META-INF/maven")) {
                    listing.append(name).append(UUID.nameUUIDFromBytes(Files.readAllBytes(file)));
                }
            }
        }
        return UUID.nameUUIDFromBytes(listing.toString().getBytes(UTF_8));
    }
}
