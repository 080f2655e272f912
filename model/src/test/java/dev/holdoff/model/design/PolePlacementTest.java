package dev.holdoff.model.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.holdoff.model.Matrix;
import dev.holdoff.model.Matrix.Eigenvalue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PolePlacementTest {
    private static final Matrix CART = Matrix.of(new double[][] {{1, 0.1}, {0, 1}});
    private static final Matrix PUSH = Matrix.column(0, 0.1);

    /** By Newton's identities, the traces of the first n powers fix the characteristic polynomial. */
    @Test
    void randomPlantsGetTheCharacteristicPolynomialOfTheirPoles() {
        for (int seed = 0; seed < 60; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int n = random.nextInt(1, 7);
            Matrix a = filled(random, n, n);
            Matrix b = filled(random, n, seed % 3 == 0 ? random.nextInt(2, 5) : 1);
            List<Eigenvalue> poles = randomPoles(random, n);
            Matrix closedLoop = a.plus(b.times(PolePlacement.gain(a, b, poles)));
            for (int k = 1; k <= n; k++) {
                double sum = 0;
                for (Eigenvalue pole : poles) {
                    sum += Math.pow(pole.magnitude(), k) * Math.cos(k * Math.atan2(pole.imaginary(), pole.real()));
                }
                assertThat(closedLoop.power(k).trace()).as("seed %d", seed).isCloseTo(sum, within(1e-6));
            }
        }
    }

    @Test
    void aDoubleIntegratorGetsTheDeadbeatGain() {
        assertThat(PolePlacement.gain(CART, PUSH, real(0, 0)).entries())
                .containsExactly(new double[] {-100, -20}, within(1e-10));
    }

    @Test
    void withAnInputForEachStateTheLeastGainIsFound() {
        Matrix gain = PolePlacement.gain(Matrix.diagonal(1.2, 0.9, 0.5), Matrix.identity(3), real(0.4, 0.8, 0.7));
        assertThat(gain.minus(Matrix.diagonal(-0.4, -0.2, -0.1)).largestEntry()).isLessThan(0.02);
    }

    @Test
    void inputsThatActAlikeShareTheWork() {
        Matrix gain = PolePlacement.gain(CART, PUSH.hstack(PUSH).hstack(Matrix.zero(2, 1)), real(0, 0));
        assertThat(gain.entries()).containsExactly(new double[] {-50, -10, -50, -10, 0, 0}, within(1e-8));
    }

    @Test
    void theOrderOfThePolesChangesNoBit() {
        SplittableRandom random = new SplittableRandom(1);
        Matrix a = filled(random, 3, 3);
        Matrix b = filled(random, 3, 2);
        assertThat(PolePlacement.gain(a, b, real(0.1, 0.5, 0.3)))
                .isEqualTo(PolePlacement.gain(a, b, real(0.5, 0.3, 0.1)));
    }

    @Test
    void aPoleThatNoInputMovesIsLeftOutOrListedWhereItIs() {
        Matrix a = Matrix.of(new double[][] {{1.5, 1}, {0, 0.6}});
        Matrix b = Matrix.column(1, 0);
        Matrix gain = PolePlacement.gain(a, b, real(0.2));
        assertThat(gain.entries()).containsExactly(new double[] {-1.3, 0}, within(1e-12));
        assertThat(PolePlacement.gain(a, b, real(0.6, 0.2))).isEqualTo(gain);
        assertThatThrownBy(() -> PolePlacement.gain(a, b, real(0.5, 0.2))).hasMessageContaining("only 1 of");
    }

    @Test
    void polesThatCannotBePlacedAreRefused() {
        assertThatThrownBy(() -> PolePlacement.gain(CART, PUSH, real(0.5))).hasMessageContaining("as many poles");
        assertThatThrownBy(() -> PolePlacement.gain(CART, PUSH, real(0.5, 1))).hasMessageContaining("unit circle");
        assertThatThrownBy(() -> PolePlacement.gain(CART, PUSH, Collections.nCopies(2, new Eigenvalue(0.5, 0.1))))
                .hasMessageContaining("conjugate");
        Matrix crowded = Matrix.diagonal(1, 1.001, 1.002, 1.003, 1.004, 1.005);
        assertThatThrownBy(() -> PolePlacement.gain(crowded, Matrix.column(1, 1, 1, 1, 1, 1), real(0, 0, 0, 0, 0, 0)))
                .hasMessageContaining("sensitive");
    }

    private static List<Eigenvalue> real(double... poles) {
        return Arrays.stream(poles).mapToObj(pole -> new Eigenvalue(pole, 0)).toList();
    }

    /** The few values make repeats common, of pairs too. */
    private static List<Eigenvalue> randomPoles(SplittableRandom random, int n) {
        List<Eigenvalue> poles = new ArrayList<>();
        while (poles.size() < n) {
            double real = 0.4 * random.nextInt(-1, 2);
            boolean pair = poles.size() + 2 <= n && random.nextBoolean();
            poles.add(new Eigenvalue(real, pair ? 0.3 : 0));
            if (pair) {
                poles.add(new Eigenvalue(real, -0.3));
            }
        }
        return poles;
    }

    private static Matrix filled(SplittableRandom random, int rows, int columns) {
        return Matrix.of(Stream.generate(() -> random.doubles(columns, -1, 1).toArray())
                .limit(rows)
                .toArray(double[][]::new));
    }
}
