package dev.holdoff.loop.radio;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.event.Overrides;
import dev.holdoff.model.batch.RunSet;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;

/** The link from the sensor to the controller, for each run of a batch. Each tick ends with one call of {@code endTick}. */
public final class Radio {
    private final ChannelProcess channel;
    private final LongUnaryOperator[] delays;
    private final boolean instant;
    private final long periodNs;

    private Radio(Experiment experiment, ChannelProcess channel, Runs runs) {
        this.channel = channel;
        Delay delay = experiment.remote().delay();
        delays = new LongUnaryOperator[runs.count()];
        instant = delay.none();
        Arrays.setAll(delays, run -> delay.draws(runs.seed(experiment.run().seed(), run), runs.number(run)));
        periodNs = experiment.run().period().toNanos();
    }

    /** Returns the radio of each batch, at tick 0. */
    public static Function<Runs, Radio> prepare(Experiment experiment) {
        Function<Runs, ChannelProcess> channels = ChannelProcess.prepare(
                experiment.design().channel(), experiment.run().seed());
        return runs -> new Radio(experiment, channels.apply(runs), runs);
    }

    /** Returns the present tick. */
    public long tick() {
        return channel.tick();
    }

    /** Returns the channel's true state on this tick. */
    public int state(int run) {
        return channel.state(run);
    }

    /** Returns whether a sample sent on this tick gets through. That of tick 0 always does. */
    public boolean delivers(Overrides overrides, int run) {
        return tick() == 0 || !channel.drops(overrides, tick(), run);
    }

    /** Adds the senders whose sample gets through to an empty set. */
    public void deliver(RunSet senders, Overrides overrides, RunSet delivered) {
        if (tick() == 0) {
            delivered.addAll(senders);
        } else {
            channel.deliver(senders, overrides, delivered);
        }
    }

    /** Returns whether every sample of this tick arrives on it. */
    public boolean instant(Overrides overrides) {
        return instant && overrides.addedDelayNs() == 0;
    }

    /** Returns the delay of a tick's sample, behind the radio. That of tick 0 has none. */
    public long delayNs(long sampled, Overrides overrides, int run) {
        return sampled == 0
                ? 0
                : Math.min(delays[run].applyAsLong(sampled) + overrides.addedDelayNs(), Delay.MAX_TICKS * periodNs);
    }

    /** Returns the tick on which this tick's sample reaches the controller, if it gets through. */
    public long arrival(Overrides overrides, int run) {
        long delayNs = delayNs(tick(), overrides, run);
        return delayNs == 0 ? tick() : tick() + Delay.ticks(delayNs, periodNs);
    }

    public void endTick(RunSet senders) {
        channel.move(senders);
    }

    /** The same for a batch of one. */
    public void endTick(boolean sent) {
        channel.move(sent);
    }

    /** Goes to a tick without moving the channel, as a proxy does that joins a run late. */
    public void resumeAt(long tick) {
        channel.resumeAt(tick);
    }
}
