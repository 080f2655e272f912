package dev.holdoff.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Text files that ship inside our jars. */
public final class Resources {
    private Resources() {}

    /** Returns the file that lies beside a class, or at an absolute path of its class loader. */
    public static String text(Class<?> owner, String name) {
        try (InputStream file = requireNonNull(owner.getResourceAsStream(name), name)) {
            return new String(file.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
