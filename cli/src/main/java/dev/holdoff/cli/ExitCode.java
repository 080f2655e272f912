package dev.holdoff.cli;

import dev.holdoff.results.ResultStatus;

/** The exit codes. After a signal, the JVM itself gives 130 or 143. */
final class ExitCode {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    private ExitCode() {}

    static int of(ResultStatus status) {
        return status == ResultStatus.COMPLETED || status == ResultStatus.INTERRUPTED ? DONE : FAILED;
    }
}
