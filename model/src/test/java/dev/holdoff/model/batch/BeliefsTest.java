package dev.holdoff.model.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.holdoff.model.Channel;
import dev.holdoff.model.ChannelModels;
import dev.holdoff.model.Matrix;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class BeliefsTest {
    private static final int RUNS = 9;

    /** The channel mixes slowly, and some runs send so seldom that they pass the end of the table. */
    @Test
    void theTableAndTheDeferredDropsGiveTheBeliefsOfBayesRule() {
        Channel channel = ChannelModels.gilbertElliott(0.004, 0.01, 0.1, 0.8);
        Beliefs beliefs = new Beliefs(channel, new BeliefTable(channel), RUNS);
        Matrix[] plain = new Matrix[RUNS];
        Arrays.fill(plain, Matrix.column(beliefs.of(0).clone()));
        SplittableRandom random = new SplittableRandom(1);
        RunSet senders = new RunSet(RUNS);
        for (int tick = 0; tick < 3000; tick++) {
            senders.clear();
            for (int run = 0; run < RUNS; run++) {
                if (random.nextInt(1 << run) > 0) {
                    plain[run] = channel.whenSilent().times(plain[run]);
                    continue;
                }
                senders.add(run);
                int report = random.nextInt(4);
                if (report < 2) {
                    beliefs.acknowledged(report, run);
                    plain[run] = channel.whenSending().times(Matrix.column(1 - report, report));
                } else {
                    beliefs.dropped(run);
                    Matrix joint = channel.afterDrop().times(plain[run]);
                    plain[run] = joint.times(1 / Arrays.stream(joint.entries()).sum());
                }
            }
            beliefs.silentExcept(senders);

            for (int run = 0; run < RUNS; run++) {
                assertThat(beliefs.offTable().contains(run)).isEqualTo(beliefs.row(run) == Beliefs.UNTABULATED);
                if (random.nextInt(5) == 0) {
                    assertThat(beliefs.of(run)).containsExactly(plain[run].entries(), within(1e-12));
                }
            }
        }
    }
}
