package dev.holdoff.model.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunSetTest {
    private static final double[] VALUES = {
        Double.NEGATIVE_INFINITY,
        -Double.MAX_VALUE,
        -1,
        -Double.MIN_VALUE,
        -0.0,
        0,
        Double.MIN_VALUE,
        1,
        Double.MAX_VALUE,
        Double.POSITIVE_INFINITY,
        Double.NaN,
        Double.longBitsToDouble(0xfff8000000000000L)
    };

    @ParameterizedTest
    @ValueSource(doubles = {0, -0.0, 1, -1, Double.MAX_VALUE})
    void theArithmeticOnBitsAgreesWithAComparison(double level) {
        SplittableRandom random = new SplittableRandom(1);
        for (int runs = 1; runs <= 200; runs++) {
            double[] values = random.ints(runs, 0, VALUES.length)
                    .mapToDouble(i -> VALUES[i])
                    .toArray();
            RunSet set = new RunSet(runs);
            set.addUnlessBelow(values, level);

            assertThat(IntStream.range(0, set.size()).map(set::get).toArray())
                    .isEqualTo(IntStream.range(0, runs)
                            .filter(run -> !(values[run] < level))
                            .toArray());
        }
    }
}
