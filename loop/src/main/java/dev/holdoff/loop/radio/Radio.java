package dev.holdoff.loop.radio;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.event.Overrides;
import java.util.function.LongFunction;

/** The link from the sensor to the controller. Each tick ends with one call of {@link #transmit} or {@link #idle}. */
public final class Radio {
    private final ChannelProcess channel;

    private Radio(ChannelProcess channel) {
        this.channel = channel;
    }

    /** Returns the radio of each run number, at tick 0. */
    public static LongFunction<Radio> prepare(Experiment experiment) {
        LongFunction<ChannelProcess> channels = ChannelProcess.prepare(
                experiment.design().channel(), experiment.run().seed());
        return run -> new Radio(channels.apply(run));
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

    /** Passes a tick on which nothing is sent. */
    public void idle() {
        channel.move(false);
    }

    /** Goes to a tick without moving the channel, as a proxy does that joins a run late. */
    public void resumeAt(long tick) {
        channel.resumeAt(tick);
    }
}
