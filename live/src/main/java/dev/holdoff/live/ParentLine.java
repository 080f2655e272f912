package dev.holdoff.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;

/**
 * A child's line to its parent. Native code, a plugin's subprocess and the JVM itself write to the same standard output
 * without passing System.out, so each message starts with a mark that no ordinary text holds.
 */
final class ParentLine {
    static final String MARK = "\036holdoff\037";

    private final PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);

    /** Sends one line in one write, so that nothing lands in the middle of it. */
    void send(String message) {
        out.writeBytes((MARK + message.replaceAll("[\r\n]+", " ") + "\n").getBytes(UTF_8));
    }
}
