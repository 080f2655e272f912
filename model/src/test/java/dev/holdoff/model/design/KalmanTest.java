package dev.holdoff.model.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.holdoff.model.Designs;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Measurement;
import dev.holdoff.model.Noise;
import dev.holdoff.model.Plant;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KalmanTest {
    @Test
    void theSteadyStateIsWhereTheTimeVaryingFilterEnds() {
        for (int seed = 0; seed < 40; seed++) {
            Plant plant = Designs.several(seed).plant();
            SplittableRandom random = new SplittableRandom(seed);
            Matrix c = Matrix.of(
                    Stream.generate(() -> random.doubles(plant.states(), -1, 1).toArray())
                            .limit(1 + seed % 2)
                            .toArray(double[][]::new));
            Matrix r = Matrix.identity(c.rows()).times(StrictMath.pow(10, random.nextDouble(-4, 2)));
            Matrix prior = Matrix.identity(plant.states());
            for (int k = 0; k < 2000; k++) {
                Matrix gain = prior.congruence(c.transposed())
                        .plus(r)
                        .solve(c.times(prior))
                        .transposed();
                prior = prior.minus(gain.times(c).times(prior))
                        .congruence(plant.a().transposed())
                        .plus(plant.noiseVariance());
                prior = prior.plus(prior.transposed()).times(0.5);
            }

            Kalman filter = Kalman.of(plant, new Measurement(c, r));

            assertThat(filter.prior().minus(prior).largestEntry())
                    .as("seed %d", seed)
                    .isLessThan(1e-8 * prior.largestEntry());
            assertThat(filter.posterior().plus(filter.correction()).minus(prior).largestEntry())
                    .isLessThan(1e-8 * prior.largestEntry());
        }
    }

    @Test
    void anUnstablePlantWithoutNoiseStillGetsAFilterThatConverges() {
        // P⁻ = (a² − 1) R, and the error's pole is 1/a.
        Kalman filter =
                Kalman.of(Plant.scalar(2, 0, Noise.GAUSSIAN, 1), new Measurement(Matrix.scalar(1), Matrix.scalar(5)));

        assertThat(filter.prior().get(0, 0)).isCloseTo(15, within(1e-12));
    }

    @Test
    void aModeWithoutNoiseThatDoesNotGrowIsKnownInTheEnd() {
        Measurement measurement = new Measurement(Matrix.scalar(1), Matrix.scalar(5));

        assertThat(Kalman.of(Plant.scalar(0.5, 0, Noise.GAUSSIAN, 1), measurement)
                        .gain()
                        .get(0, 0))
                .isCloseTo(0, within(1e-12));
        assertThat(Kalman.of(Plant.scalar(1, 0, Noise.GAUSSIAN, 1), measurement)
                        .gain()
                        .get(0, 0))
                .isCloseTo(0, within(1e-8));
    }
}
