package dev.holdoff.model.trigger;

import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.model.Designs;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RoughLogTest {
    @Test
    void itStaysWithinItsErrorOverTheWholeRange() {
        assertThat(new SplittableRandom(1)
                        .doubles(200_000, -708, 709)
                        .map(power -> Math.abs(RoughLog.of(StrictMath.exp(power)) - power))
                        .max()
                        .orElseThrow())
                .isBetween(1e-10, RoughLog.ERROR / 2);
    }

    @Test
    void theTicksAboveTheBoundAreThoseOfTheExactLogarithmEvenWhereTheyChange() {
        LookaheadFunction function = new LookaheadFunction(Designs.paper(), 1);
        double ticksPerLog = -0.5 / StrictMath.log(0.98);
        for (int ticks = -300; ticks < 3000; ticks++) {
            for (double off : new double[] {-1e-6, -1e-10, 0, 1e-10, 1e-6, 0.3}) {
                double envelope = 18 * StrictMath.exp((ticks + off) / ticksPerLog);
                assertThat(function.ticksAboveBound(envelope))
                        .isEqualTo((long) Math.ceil((Math.log(envelope) - StrictMath.log(18)) * ticksPerLog));
            }
        }
        assertThat(function.ticksAboveBound(Double.POSITIVE_INFINITY)).isEqualTo(Long.MAX_VALUE);
        assertThat(function.ticksAboveBound(0)).isNegative();
    }
}
