package dev.holdoff.loop;

import dev.holdoff.loop.radio.Delay;
import java.time.Duration;

/**
 * How a loop is run: ticks 0 to {@code ticks}, on which clock, and with which patience.
 *
 * @param realLatency how much of a sample's delay the real network may take, from the sensor to the controller and back
 */
public record RunSettings(
        long ticks,
        Duration period,
        Clocking clock,
        long seed,
        Duration ackTimeout,
        LateInput lateInput,
        Duration peerTimeout,
        Duration realLatency,
        Placement placement) {
    /** Beyond this period a tick has time to spare, and a core of its own would be wasted on it. */
    public static final Duration LONGEST_PLACED_PERIOD = Duration.ofMillis(5);

    public boolean lockstep() {
        return clock == Clocking.LOCKSTEP;
    }

    /** Returns whether no tick waits for the controller, so that every input comes from a plan. */
    public boolean distant() {
        return !lockstep() && !realLatency.isZero();
    }

    /** Returns whether the controller sends its next inputs ahead. In lockstep no input is late, so there is no need. */
    public boolean plans() {
        return distant() || (!lockstep() && lateInput == LateInput.PLANNED);
    }

    /** Returns whether the processes are to place their threads. */
    public boolean placesThreads() {
        return placement == Placement.AUTO && !lockstep() && period.compareTo(LONGEST_PLACED_PERIOD) <= 0;
    }

    /** Returns after how many ticks a time has passed. */
    public long ticksIn(Duration time) {
        return Delay.ticks(time.toNanos(), period.toNanos());
    }

    /** Returns t on a tick. */
    public double secondsAt(long tick) {
        return secondsAt(tick, period);
    }

    /** Rounds only once, so that tick 11 of 30 ms is the very number 0.33 that an expression compares it with. */
    public static double secondsAt(long tick, Duration period) {
        return (double) tick * (double) period.toNanos() / 1e9;
    }

    public RunSettings with(long otherTicks, long otherSeed) {
        return new RunSettings(
                otherTicks, period, clock, otherSeed, ackTimeout, lateInput, peerTimeout, realLatency, placement);
    }
}
