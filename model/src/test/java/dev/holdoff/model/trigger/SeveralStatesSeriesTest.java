package dev.holdoff.model.trigger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.holdoff.model.Channel;
import dev.holdoff.model.Design;
import dev.holdoff.model.Designs;
import dev.holdoff.model.Matrix;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SeveralStatesSeriesTest {
    @Test
    void theClosedFormIsTheSeriesOnRandomPlants() {
        for (int seed = 0; seed < 100; seed++) {
            Design design = Designs.several(seed);
            SplittableRandom random = new SplittableRandom(seed);
            int lookahead = 1 + seed % 3;
            double[] estimate = random.doubles(design.plant().states(), -3, 3).toArray();
            double[] error = random.doubles(estimate.length, -3, 3).toArray();
            double[] belief = Designs.randomBelief(random, design.channel().states());
            double envelope = design.objective().bound() * random.nextDouble(3);
            double expected = series(
                    design, lookahead, Matrix.column(estimate), Matrix.column(error), envelope, Matrix.column(belief));
            assertThat(new LookaheadFunction(design, lookahead).value(estimate, error, envelope, belief))
                    .as("seed %d", seed)
                    .isCloseTo(
                            expected,
                            within(1e-9
                                    * (Math.abs(expected) + design.objective().bound())));
        }
    }

    private static double series(
            Design design, int lookahead, Matrix estimate, Matrix error, double envelope, Matrix belief) {
        Channel channel = design.channel();
        Matrix waiting = channel.whenSilent().power(lookahead).times(belief);
        Matrix spread = design.plant().noiseVariance().times(0);
        double sum = 0;
        for (int w = 1; w < 250; w++) {
            estimate = design.feedback().closedLoop().times(estimate);
            error = design.plant().a().times(error);
            spread = spread.congruence(design.plant().a().transposed())
                    .plus(design.plant().noiseVariance());
            if (w >= lookahead) {
                double size = design.objective().size(estimate.plus(error).entries())
                        + design.objective().weight().times(spread).trace();
                sum += channel.delivery().transposed().times(waiting).get(0, 0)
                        * (size - design.objective().envelope(envelope, w));
                waiting = channel.afterDrop().times(waiting);
            }
        }
        return sum;
    }
}
