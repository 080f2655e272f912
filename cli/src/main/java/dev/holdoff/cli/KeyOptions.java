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
            description = "A secret that the processes share. Every datagram between them is then authenticated.")
    private @Nullable Path file;

    @Option(names = "--insecure", description = "Allow addresses beyond loopback without a key.")
    private boolean insecure;

    /** Returns the key, or null if none was given. A socket that talks to another machine also listens to it. */
    @Nullable
    Key key(InetSocketAddress... addresses) {
        byte[] secret = secretOf("all three processes", addresses);
        return secret == null ? null : new Key(secret);
    }

    /** Returns the secret for {@code run}, whose own processes stay on loopback and need none. */
    byte @Nullable [] plantSecret(@Nullable InetSocketAddress plant) {
        if (plant == null && (file != null || insecure)) {
            throw new BadInputException(
                    "with run, --key-file and --insecure are for an outside plant; give --plant too");
        }
        return plant == null ? null : secretOf("this command and the plant", plant);
    }

    /** Applies the loopback rule to the sensor's outside plant, without reading the key. */
    void admitPlant(InetSocketAddress plant) {
        admit("all three processes and the plant", plant);
    }

    private byte @Nullable [] secretOf(String sharers, InetSocketAddress... addresses) {
        admit(sharers, addresses);
        return file == null ? null : secret(file);
    }

    private void admit(String sharers, InetSocketAddress... addresses) {
        if (file == null && !insecure) {
            AddressRules.requireLoopback("give " + sharers + " the same --key-file, or pass --insecure", addresses);
        }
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
