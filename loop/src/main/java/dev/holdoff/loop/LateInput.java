package dev.holdoff.loop;

/** What the actuator applies when a tick's input does not come in time. */
public enum LateInput {
    HOLD,
    ZERO,
    /** The controller's last plan, and past its end the last input. */
    PLANNED
}
