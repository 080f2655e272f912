package dev.holdoff.loop.radio;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.event.Overrides;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;

/** The link from the sensor to the controller. Each tick ends with one call of {@link #transmit} or {@link #idle}. */
public final class Radio {
    private final ChannelProcess channel;

    private final LongUnaryOperator delays;
    private final long periodNs;

    private Radio(ChannelProcess channel, LongUnaryOperator delays, long periodNs) {
        this.channel = channel;
        this.delays = delays;
        this.periodNs = periodNs;
    }

    /** Returns the radio of each run number, at tick 0. */
    public static LongFunction<Radio> prepare(Experiment experiment) {
        LongFunction<ChannelProcess> channels = ChannelProcess.prepare(
                experiment.design().channel(), experiment.run().seed());
        return run -> new Radio(
                channels.apply(run),
                experiment.remote().delay().draws(experiment.run().seed(), run),
                experiment.run().period().toNanos());
    }

    /** Returns the tick that the next call ends. */
    public long tick() {
        return channel.tick();
    }

    /** Returns the channel's true state on this tick, which an acknowledgement reveals. */
    public int state() {
        return channel.state();
    }

    /** Sends this tick's sample, and returns whether it got through. That of tick 0 always does. */
    public boolean transmit(Overrides overrides) {
        boolean delivered = channel.tick() == 0 || !channel.drops(overrides);
        channel.move(true);
        return delivered;
    }

    /** Returns the delay of a tick's sample, behind the radio. That of tick 0 has none. */
    public long delayNs(long sampled, Overrides overrides) {
        return sampled == 0
                ? 0
                : Math.min(delays.applyAsLong(sampled) + overrides.addedDelayNs(), Delay.MAX_TICKS * periodNs);
    }

    /** Returns the tick on which a sample reaches the controller, if it gets through. */
    public long arrival(long sampled, Overrides overrides) {
        long delayNs = delayNs(sampled, overrides);
        return delayNs == 0 ? sampled : sampled + Delay.ticks(delayNs, periodNs);
    }

    /** Passes a tick on which nothing is sent. */
    public void idle() {
        channel.move(false);
    }

    /** Goes to a tick without moving the channel, as a proxy does that joins a run late. */
    public void resumeAt(long tick) {
        channel.resumeAt(tick);
    }
}
