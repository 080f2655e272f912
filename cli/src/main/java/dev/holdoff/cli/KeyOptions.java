package dev.holdoff.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.holdoff.proto.Key;
import dev.holdoff.results.BadInputException;
import dev.holdoff.scenario.text.TextDecoding;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Who may talk to a process that can be reached from other machines. */
final class KeyOptions {
    private static final int LEAST_BYTES = 16;
    private static final int MOST_BYTES = 4096;

    @Option(
            names = "--key-file",
            paramLabel = "FILE",
            description = "A secret that all three share. Every datagram is then authenticated.")
    private @Nullable Path file;

    @Option(names = "--insecure", description = "Allow addresses beyond loopback without a key.")
    private boolean insecure;

    /** Returns the key, or null if none was given. A socket that talks to another machine also listens to it. */
    @Nullable
    Key key(InetSocketAddress... addresses) {
        if (file != null) {
            return new Key(secret(file));
        }
        if (!insecure) {
            AddressRules.requireLoopback("give all three processes the same --key-file, or pass --insecure", addresses);
        }
        return null;
    }

    /** A key that is text is the same key however an editor saved it. Any other is taken byte for byte. */
    static byte[] secret(Path file) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MOST_BYTES + 1);
        } catch (IOException e) {
            throw BadInputException.unreadable(file, e);
        }
        String text = TextDecoding.decode(bytes).strip();
        boolean binary =
                text.chars().anyMatch(c -> c == 0xFFFD || (Character.isISOControl(c) && !Character.isWhitespace(c)));
        byte[] secret = binary ? bytes : text.replace("\r\n", "\n").getBytes(UTF_8);
        if (secret.length < LEAST_BYTES || bytes.length > MOST_BYTES) {
            throw new BadInputException(file + ": a key needs " + LEAST_BYTES + " to " + MOST_BYTES
                    + " bytes; make one with: head -c 32 /dev/urandom | base64");
        }
        return secret;
    }
}
