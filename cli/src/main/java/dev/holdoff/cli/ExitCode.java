package dev.holdoff.cli;

/** The exit codes. After a signal, the JVM itself gives 130 or 143. */
final class ExitCode {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    private ExitCode() {}

    static int of(String status) {
        return status.equals("completed") || status.equals("interrupted") ? DONE : FAILED;
    }
}
