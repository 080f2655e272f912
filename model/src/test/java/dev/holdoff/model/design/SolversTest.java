package dev.holdoff.model.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.holdoff.model.Design;
import dev.holdoff.model.Designs;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Plant;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class SolversTest {
    @Test
    void theRiccatiAndLyapunovEquationsHaveNoResidual() {
        for (int seed = 0; seed < 100; seed++) {
            Design design = Designs.several(seed);
            Matrix a = design.plant().a();
            Matrix b = design.plant().b();
            Matrix q = Matrix.identity(a.rows());
            Matrix r = Matrix.identity(b.columns()).times(0.3);
            Matrix p = Lqr.riccati(a, b, q, r);
            Matrix gain = Lqr.gain(a, b, q, r);
            Matrix closed = a.plus(b.times(gain));
            assertThat(closed.spectralRadius()).as("seed %d", seed).isLessThan(1);
            assertThat(q.plus(r.congruence(gain))
                            .plus(p.congruence(closed))
                            .minus(p)
                            .largestEntry())
                    .as("seed %d", seed)
                    .isLessThan(1e-9 * p.largestEntry());

            Matrix w = design.objective().weight();
            Matrix residual = w.congruence(design.feedback().closedLoop())
                    .times(Math.pow(design.objective().rate(), -2))
                    .minus(w)
                    .plus(q);
            assertThat(residual.largestEntry()).as("seed %d", seed).isLessThan(1e-11 * w.largestEntry());
            assertThat(Weights.shrinks(
                            w,
                            design.feedback().closedLoop(),
                            design.objective().rate()))
                    .isTrue();
        }
    }

    @Test
    void samplingAgreesWithFineIntegration() {
        for (int seed = 0; seed < 20; seed++) {
            Plant plant = Designs.several(seed).plant();
            double seconds = 0.01 + 0.2 * seed;
            double h = seconds / 1000;
            Matrix forcing = Matrix.zero(plant.states(), plant.states()).hstack(plant.b());
            Matrix x = Matrix.identity(plant.states()).hstack(plant.b().times(0));
            UnaryOperator<Matrix> slope = at -> plant.a().times(at).plus(forcing);
            for (int step = 0; step < 1000; step++) {
                Matrix k1 = slope.apply(x);
                Matrix k2 = slope.apply(x.plus(k1.times(h / 2)));
                Matrix k3 = slope.apply(x.plus(k2.times(h / 2)));
                x = x.plus(k1.plus(k2.plus(k3).times(2))
                        .plus(slope.apply(x.plus(k3.times(h))))
                        .times(h / 6));
            }
            Discretization sampled = Discretization.zeroOrderHold(plant.a(), plant.b(), seconds);
            assertThat(sampled.a().hstack(sampled.b()).minus(x).largestEntry())
                    .as("seed %d", seed)
                    .isLessThan(1e-9 * x.largestEntry());
        }
    }

    @Test
    void aGainThatRoundingHasSpoiltIsRefused() {
        Discretization pendulum = Discretization.zeroOrderHold(
                Matrix.of(new double[][] {{0, 1, 0, 0}, {0, 0, -0.981, 0}, {0, 0, 0, 1}, {0, 0, 21.582, 0}}),
                Matrix.column(0, 1, 0, -2),
                0.02);
        assertThatThrownBy(() -> Lqr.gain(pendulum.a(), pendulum.b(), Matrix.identity(4), Matrix.scalar(1e-15)))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void aPoleOutOfReachIsFoundInAnyCoordinates() {
        Matrix turn = Matrix.of(new double[][] {{0.6, -0.8, 0}, {0.48, 0.36, -0.8}, {0.64, 0.48, 0.6}});
        Matrix a =
                Matrix.of(new double[][] {{2, 1, 5}, {0, 0.5, 3}, {0, 0, 1.2}}).congruence(turn);
        assertThat(Controllability.uncontrollablePole(a, turn.transposed().times(Matrix.column(0, 1, 0))))
                .isCloseTo(1.2, within(1e-12));
        assertThat(Controllability.uncontrollablePole(a, turn.transposed().times(Matrix.column(0, 0, 1e-20))))
                .isZero();
    }
}
