package dev.holdoff.scenario;

/** A scenario that cannot be used. The message has a line for each problem: {@code file:line: key: what is wrong}. */
public final class ScenarioException extends RuntimeException {
    ScenarioException(String message) {
        super(message);
    }
}
