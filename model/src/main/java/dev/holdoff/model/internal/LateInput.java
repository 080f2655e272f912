package dev.holdoff.model.internal;

/** What the actuator applies when a tick's input does not come in time. */
public enum LateInput {
    HOLD,
    ZERO
}
