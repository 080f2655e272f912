package dev.holdoff.scenario.section;

import dev.holdoff.loop.radio.Delay;
import dev.holdoff.model.Channel;
import dev.holdoff.scenario.value.ResolvedText;
import java.util.OptionalInt;

/**
 * What the section {@code channel} describes: the radio that drops packets, and the delay behind it.
 *
 * @param queueLimit the most packets that can be on their way, if a netem line with a delay limits them
 */
public record Link(Channel channel, Delay delay, OptionalInt queueLimit) {
    public Link(Channel channel) {
        this(channel, Delay.NONE);
    }

    public Link(Channel channel, Delay delay) {
        this(channel, delay, OptionalInt.empty());
    }

    public void write(ResolvedText yaml) {
        ChannelSection.write(yaml, channel);
        DelayKeys.write(yaml, delay);
    }
}
