package dev.holdoff.scenario.section;

import dev.holdoff.loop.radio.Delay;
import dev.holdoff.model.Channel;
import dev.holdoff.scenario.value.ResolvedText;

/** What the section {@code channel} describes: the radio that drops packets, and the delay behind it. */
public record Link(Channel channel, Delay delay) {
    public Link(Channel channel) {
        this(channel, Delay.NONE);
    }

    public void write(ResolvedText yaml) {
        ChannelSection.write(yaml, channel);
        DelayKeys.write(yaml, delay);
    }
}
