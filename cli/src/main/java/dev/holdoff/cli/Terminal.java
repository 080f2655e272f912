package dev.holdoff.cli;

import dev.holdoff.live.StandardStreams;
import dev.holdoff.results.ResultStatus;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/** Results on standard output, and messages on standard error. */
final class Terminal {
    private static final String CLEAR_LINE = "\r\033[K";

    private Terminal() {}

    /** Returns standard output. System.out leads to standard error, since a plugin may print there. */
    static PrintStream results() {
        return StandardStreams.output();
    }

    /** Returns whether standard error is a terminal. Java cannot tell, so the launcher says. */
    static boolean interactive() {
        return Boolean.getBoolean("holdoff.terminal");
    }

    static void say(String message) {
        say("holdoff", message);
    }

    static void say(String speaker, String message) {
        System.err.println((interactive() ? CLEAR_LINE : "") + speaker + ": " + message);
    }

    /** Says why a piece of work ended early, if it did. */
    static void explain(ResultStatus status, @Nullable String reason) {
        if (reason != null) {
            say(status.label().replace('_', ' ') + ": " + reason);
        }
    }

    static void warn(String message) {
        say("warning", message);
    }

    static void showInPlace(String line) {
        System.err.print(CLEAR_LINE + line);
        System.err.flush();
    }
}
