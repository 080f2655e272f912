package dev.holdoff.loop;

import java.time.Duration;

/** How a loop is run: ticks 0 to {@code ticks}, on which clock, and with which patience. */
public record RunSettings(
        long ticks,
        Duration period,
        Clocking clock,
        long seed,
        Duration ackTimeout,
        LateInput lateInput,
        Duration peerTimeout) {
    public boolean lockstep() {
        return clock == Clocking.LOCKSTEP;
    }

    RunSettings with(long otherTicks, long otherSeed) {
        return new RunSettings(otherTicks, period, clock, otherSeed, ackTimeout, lateInput, peerTimeout);
    }
}
