package dev.holdoff.proxy.relay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.loop.Runs;
import dev.holdoff.loop.event.Event;
import dev.holdoff.loop.radio.ChannelProcess;
import dev.holdoff.model.Channel;
import dev.holdoff.model.ChannelModels;
import dev.holdoff.model.Matrix;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class LinkTest {
    /** Good after a slot of silence, and bad after one with traffic. */
    private static final Channel TIRING = new Channel(
            Matrix.column(0, 1),
            Matrix.of(new double[][] {{1, 1}, {0, 0}}),
            Matrix.of(new double[][] {{0, 0}, {1, 1}}),
            0);

    @Test
    void aSlotMovesByWhetherItCarriedTraffic() {
        Link link = link(TIRING, 10);
        assertThat(LongStream.of(0, 9, 10, 25, 40, 41).mapToObj(drops(link)))
                .containsExactly(false, false, true, true, false, false);
    }

    @Test
    void aTenthOfAPercentIsJustThatPerPacketAndWithinASlot() {
        for (long periodNs : new long[] {0, 1000}) {
            Link link = link(Channel.bernoulli(0.001), periodNs);
            // Five standard errors.
            assertThat(LongStream.range(0, 1_000_000)
                            .filter(i -> link.carry(0) == Link.DROPPED)
                            .count())
                    .isBetween(842L, 1158L);
        }
    }

    @Test
    void perPacketASeedRepeatsItsDropsWhateverTheTiming() {
        Channel bursty = ChannelModels.gilbertElliott(0.1, 0.3, 0, 1);
        assertThat(LongStream.range(0, 500)
                        .map(i -> i * i * 1000)
                        .mapToObj(drops(link(bursty, 0)))
                        .toList())
                .contains(true, false)
                .isEqualTo(LongStream.range(0, 500)
                        .mapToObj(drops(link(bursty, 0)))
                        .toList());
    }

    @Test
    void anOutageLastsItsWholeSlots() {
        Link link = link(Channel.bernoulli(0), 10);
        link.carry(51);
        assertThat(link.submit(new Event.Outage(Event.SOONEST, 2), 52).tick()).isEqualTo(7);
        assertThat(LongStream.of(59, 60, 79, 80).mapToObj(drops(link))).containsExactly(false, true, true, false);
    }

    private static Link link(Channel channel, long periodNs) {
        return new Link(ChannelProcess.prepare(channel, 1).apply(Runs.LIVE), datagram -> 0, periodNs);
    }

    private static LongFunction<Boolean> drops(Link link) {
        return nowNs -> link.carry(nowNs) == Link.DROPPED;
    }
}
