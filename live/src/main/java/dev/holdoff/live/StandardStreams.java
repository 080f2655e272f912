package dev.holdoff.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps what a plugin prints out of standard output, which belongs to the results. */
public final class StandardStreams {
    private static volatile @Nullable PrintStream output;

    private StandardStreams() {}

    /** Returns standard output, whether or not System.out has been diverted. */
    public static PrintStream output() {
        return Objects.requireNonNullElse(output, System.out);
    }

    /** Leads System.out and System.err to standard error, in UTF-8. */
    public static void divert() {
        output = new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);
        PrintStream shown = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8) {
            /** A plugin that closes a writer around System.out must not silence the messages that follow. */
            @Override
            public void close() {
                flush();
            }
        };
        System.setOut(shown);
        System.setErr(shown);
    }
}
