package dev.holdoff.scenario.yaml;

/** A scenario that cannot be used. The message has a line for each problem: {@code file:line: key: what is wrong}. */
public final class ScenarioException extends RuntimeException {
    public ScenarioException(String message) {
        super(message);
    }
}
