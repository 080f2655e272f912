package dev.holdoff.loop.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.holdoff.loop.Runs;
import dev.holdoff.loop.event.Overrides;
import dev.holdoff.model.Channel;
import dev.holdoff.model.Designs;
import dev.holdoff.model.Matrix;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChannelProcessTest {
    private static final Channel PAPER = Designs.paper().channel();

    /**
     * Counts each pair of drop and move, so it also tests that the two are independent. Each of the 64 counts is nearly
     * normal and may be 5 standard errors off (5.7e-7): a false alarm for about one seed in 27,000.
     */
    @Test
    void movesAndDropsHaveTheirProbabilities() {
        ChannelProcess process = ChannelProcess.prepare(PAPER, 1).apply(Runs.LIVE);
        SplittableRandom random = new SplittableRandom(1);
        int[][][] counts = new int[2][4][8];
        for (int tick = 0; tick < 2_000_000; tick++) {
            int sent = random.nextInt(2);
            int from = process.state(0);
            int dropped = process.drops(Overrides.NONE, process.tick(), 0) ? 1 : 0;
            process.move(sent == 1);
            counts[sent][from][2 * process.state(0) + dropped]++;
        }
        for (int from = 0; from < 4; from++) {
            assertCounts(counts[0][from], PAPER.whenSilent(), from);
            assertCounts(counts[1][from], PAPER.whenSending(), from);
        }
    }

    @Test
    void dropProbabilitiesOfZeroAndOneAreExact() {
        ChannelProcess process = ChannelProcess.prepare(Designs.cycle(0, 1), 1).apply(Runs.LIVE);
        for (int tick = 0; tick < 10_000; tick++) {
            assertThat(process.drops(Overrides.NONE, process.tick(), 0)).isEqualTo(tick % 2 == 1);
            process.move(true);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 256})
    void aMoveInvertsTheDistributionFunctionAndIsNeverAnImpossibleOne(int states) {
        SplittableRandom random = new SplittableRandom(states);
        Channel channel = Designs.randomChannel(random, states);
        TransitionTable table = new TransitionTable(channel);
        Matrix moves = channel.whenSending();
        for (int from = 0; from < states; from++) {
            assertThat(moves.get(table.next(table.row(from, 1), 0), from)).isPositive();
            assertThat(moves.get(table.next(table.row(from, 1), (1L << 53) - 1), from))
                    .isPositive();
            for (int i = 0; i < 100; i++) {
                long draw = random.nextLong(1L << 53);
                int to = -1;
                for (double left = (double) draw * 0x1p-53; left >= 0; left -= moves.get(to, from)) {
                    to++;
                }
                assertThat(table.next(table.row(from, 1), draw)).isEqualTo(to);
            }
        }
    }

    @Test
    void drawsDoNotDependOnWhatTheTriggerDecided() {
        Channel indifferent = new Channel(PAPER.drop(), PAPER.whenSending(), PAPER.whenSending(), 0);
        ChannelProcess always = ChannelProcess.prepare(indifferent, 3).apply(Runs.LIVE);
        ChannelProcess seldom = ChannelProcess.prepare(indifferent, 3).apply(Runs.LIVE);
        for (int tick = 0; tick < 5000; tick++) {
            boolean dropped = always.drops(Overrides.NONE, always.tick(), 0);
            boolean sent = tick % 7 == 0;
            if (sent) {
                assertThat(seldom.drops(Overrides.NONE, seldom.tick(), 0)).isEqualTo(dropped);
            }
            always.move(true);
            seldom.move(sent);
            assertThat(seldom.state(0)).isEqualTo(always.state(0));
        }
    }

    @Test
    void aResumedProcessMeetsTheDrawsOfItsTick() {
        ChannelProcess steady =
                ChannelProcess.prepare(Channel.bernoulli(0.5), 3).apply(Runs.LIVE);
        for (int tick = 0; tick < 200; tick++) {
            ChannelProcess resumed =
                    ChannelProcess.prepare(Channel.bernoulli(0.5), 3).apply(Runs.LIVE);
            resumed.resumeAt(tick);
            assertThat(resumed.drops(Overrides.NONE, resumed.tick(), 0))
                    .isEqualTo(steady.drops(Overrides.NONE, steady.tick(), 0));
            steady.move(false);
        }
    }

    private static void assertCounts(int[] counts, Matrix moves, int from) {
        double visits = Arrays.stream(counts).sum();
        double drop = PAPER.drop().get(from, 0);
        for (int cell = 0; cell < counts.length; cell++) {
            double p = moves.get(cell / 2, from) * (cell % 2 == 1 ? drop : 1 - drop);
            assertThat(counts[cell] / visits).isCloseTo(p, within(5 * Math.sqrt(p * (1 - p) / visits)));
        }
    }
}
