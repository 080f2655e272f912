package dev.holdoff.loop.random;

import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.loop.Runs;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Noise;
import java.util.Arrays;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.junit.jupiter.api.Test;

class NoiseSourceTest {
    /** 400,000 draws reach every layer of the ziggurat, and its tail about a hundred times. */
    @Test
    void eachRunDrawsWhatTheLibrarysSamplerDrawsFromItsOwnGenerator() {
        Runs runs = new Runs(3, 200);
        NoiseSource batch = new NoiseSource(Matrix.identity(1), Noise.GAUSSIAN, 7, runs, Draws.Purpose.NOISE);
        ContinuousSampler[] alone = Arrays.stream(Draws.keys(7, runs, Draws.Purpose.NOISE))
                .mapToObj(key -> ZigguratSampler.NormalizedGaussian.of(
                        new XoRoShiRo128PlusPlus(Draws.bits(key, 0), Draws.bits(key, 1))))
                .toArray(ContinuousSampler[]::new);

        for (int tick = 0; tick < 2000; tick++) {
            assertThat(batch.next().row(0))
                    .isEqualTo(Arrays.stream(alone)
                            .mapToDouble(ContinuousSampler::sample)
                            .toArray());
        }
    }
}
