package dev.holdoff.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Traces depend on the order of each sum, so the code for special sizes must give the bits of a plain loop. */
class WrittenOutSumsTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void productsAndQuadraticFormsHaveTheBitsOfPlainLoops(int n) {
        Random random = new Random(n);
        for (int trial = 0; trial < 100; trial++) {
            double[][] rows = new double[n][];
            Arrays.setAll(rows, i -> random.doubles(n, -1, 1).toArray());
            double[] v = random.doubles(n, -1, 1).toArray();
            double[] expected = new double[n];
            double quadratic = 0;
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    expected[i] += rows[i][j] * v[j];
                }
                quadratic += v[i] * expected[i];
            }

            double[] product = new double[n];
            Matrix.of(rows).apply(v, product);
            assertThat(product).containsExactly(expected);
            assertThat(Matrix.of(rows).quadratic(v)).isEqualTo(quadratic);
        }
    }
}
