package dev.holdoff.model.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.holdoff.model.ChannelModels;
import dev.holdoff.model.Designs;
import org.junit.jupiter.api.Test;

class ConstantSendingTest {
    @Test
    void gilbertsChannelHasItsTextbookLossAndGeometricBursts() {
        ConstantSending longRun = new ConstantSending(ChannelModels.gilbertElliott(1e-6, 0.25, 0, 1));
        assertThat(longRun.lossRate()).isCloseTo(1e-6 / 0.250001, within(1e-17));
        assertThat(longRun.meanBurst()).isCloseTo(4, within(1e-9));
        assertThat(longRun.burstsOfAtLeast(3)).containsExactly(new double[] {1, 0.75, 0.5625}, within(1e-12));
    }

    @Test
    void periodicAndAbsorbingChainsHaveALongRunToo() {
        assertThat(new ConstantSending(Designs.cycle(1, 1, 0, 0, 0)).lossRate()).isCloseTo(0.4, within(1e-12));
        assertThat(new ConstantSending(Designs.cycle(1, 1, 0, 0, 0)).meanBurst())
                .isCloseTo(2, within(1e-12));
        assertThat(new ConstantSending(ChannelModels.gilbertElliott(0.1, 0, 0, 1)).meanBurst())
                .isInfinite();
        assertThat(new ConstantSending(ChannelModels.gilbertElliott(0, 0, 0, 1)).lossRate())
                .isZero();
    }
}
