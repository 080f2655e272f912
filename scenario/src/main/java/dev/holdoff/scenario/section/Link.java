package dev.holdoff.scenario.section;

import dev.holdoff.loop.radio.Delay;
import dev.holdoff.model.Channel;
import dev.holdoff.model.Matrix;
import dev.holdoff.scenario.value.Durations;
import dev.holdoff.scenario.value.ResolvedText;
import dev.holdoff.scenario.yaml.Field;
import dev.holdoff.scenario.yaml.Node;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the section {@code channel} describes: the radio that drops packets, and the delay behind it.
 *
 * @param queueLimit the most packets that can be on their way, if a netem line with a delay limits them
 * @param interval the time between the packets that the channel was fitted to, if that is known
 * @param feedback O, or null if an acknowledgement reports the state
 */
public record Link(
        Channel channel,
        Delay delay,
        OptionalInt queueLimit,
        @Nullable Duration interval,
        @Nullable Matrix feedback) {
    public static final Duration MAX_INTERVAL = Duration.ofDays(365);

    /** Reads the key {@code interval}. */
    public static final Function<Node, Duration> INTERVAL = Durations.between(Duration.ofNanos(1), MAX_INTERVAL);

    /** The share by which a measured interval may miss the period that was meant. */
    private static final double TOLERANCE = 0.05;

    public Link(Channel channel) {
        this(channel, Delay.NONE);
    }

    public Link(Channel channel, Delay delay) {
        this(channel, delay, OptionalInt.empty(), null, null);
    }

    public Link withInterval(@Nullable Duration fitted) {
        return new Link(channel, delay, queueLimit, fitted, feedback);
    }

    /** The chain moves once a tick, so another period stretches or shrinks every burst. */
    public void warnOfAnotherPeriod(Field channelKey, Duration period) {
        if (interval != null && Math.abs((double) period.toNanos() / (double) interval.toNanos() - 1) > TOLERANCE) {
            channelKey.warn("it was fitted to packets " + Durations.format(interval) + " apart, but run.period is "
                    + Durations.format(period) + ", so its bursts keep their length in ticks and not in time;"
                    + " fit a log taken at that period, or set " + channelKey.path()
                    + ".interval to it to accept this");
        }
    }

    public void write(ResolvedText yaml) {
        ChannelSection.write(yaml, channel);
        DelayKeys.write(yaml, delay);
        if (feedback != null) {
            FeedbackKey.write(yaml, feedback);
        }
        if (interval != null) {
            yaml.locally(() -> yaml.value("interval", interval));
        }
    }
}
