package dev.holdoff.loop.plugin;

import java.util.Arrays;
import java.util.stream.Collectors;

/** A user's trigger threw, or did not return. The message names it, the tick and the place. */
public final class TriggerException extends RuntimeException {
    private int run;

    public TriggerException(String message) {
        super(message);
    }

    public TriggerException(String name, String when, Throwable cause) {
        super(
                "the trigger '" + name + "' failed " + when + ": " + cause
                        + Arrays.stream(cause.getStackTrace())
                                .filter(frame -> frame.getModuleName() == null)
                                .limit(1)
                                .map(frame -> " at " + frame)
                                .collect(Collectors.joining()),
                cause);
    }

    /** Returns the run at fault, as its batch counts it. A plugin's failure leaves it at 0. */
    public int run() {
        return run;
    }

    public TriggerException inRun(int ofBatch) {
        run = ofBatch;
        return this;
    }
}
