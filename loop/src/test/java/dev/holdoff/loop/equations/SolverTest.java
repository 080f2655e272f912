package dev.holdoff.loop.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.holdoff.model.batch.VectorBatch;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolverTest {
    private static final Equations CART_POLE = new Equations(
            List.of("p", "v", "a", "w"),
            List.of("f"),
            Map.of(
                    "push",
                    "(f + 0.1*sin(a)*(0.5*w^2 - 9.81*cos(a)))/(1 + 0.1*sin(a)^2)",
                    "p",
                    "v",
                    "v",
                    "push",
                    "a",
                    "w",
                    "w",
                    "(9.81*sin(a) - push*cos(a))/0.5"));

    @Test
    void aTickOfTheCartPoleAgreesWithManySmallMidpointSteps() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 60; trial++) {
            double seconds = List.of(0.002, 0.02, 0.2).get(trial % 3);
            double[] state = random.doubles(4, -1, 1)
                    .map(entry -> entry * StrictMath.pow(10, random.nextDouble(-2, 1.3)))
                    .toArray();
            double force = random.nextDouble(-20, 20);
            double[] expected = state.clone();
            for (int step = 0; step < 20_000; step++) {
                expected = moved(
                        expected,
                        cartPole(moved(expected, cartPole(expected, force), seconds / 40_000), force),
                        seconds / 20_000);
            }

            assertThat(Solver.prepare(CART_POLE, seconds).apply(1).advance(state, new double[] {force}, 0, seconds, 0))
                    .isTrue();
            assertThat(state).as("trial %d", trial).containsExactly(expected, within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-2500*(x - u) | 1 | 0.25 | 1e-6",
                "-sqrt(x) | 1 | 0.25 | 1e-6",
                "x^2 | 0.9 | 9 | 1e-5",
                "-1 - 0.5*sign(x) | 0.75 | -0.25 | 1e-6",
                "u - sign(x) | 0.3 | 0 | 2e-3"
            })
    void stiffSteepAndSwitchingEquationsEndWhereTheirSolutionsDo(
            String expression, double start, double end, double tolerance) {
        double[] state = {start};

        assertThat(solver(expression).advance(state, new double[] {0.25}, 0, 1, 0))
                .isTrue();
        assertThat(state[0]).isCloseTo(end, within(tolerance));
    }

    @Test
    void theSeriesAgreeWithTheLibraryToTheLastBitButOne() {
        new SplittableRandom(2).doubles(100_000, -0.6, 0.6).forEach(x -> {
            assertThat(Math.abs(Sine.sin(x) - StrictMath.sin(x))).isLessThanOrEqualTo(Math.ulp(StrictMath.sin(x)));
            assertThat(Math.abs(Sine.cos(x) - StrictMath.cos(x))).isLessThanOrEqualTo(Math.ulp(StrictMath.cos(x)));
        });
    }

    @Test
    void theRootOfANegativeLevelIsNamed() {
        assertThatThrownBy(() -> solver("-1 - sqrt(x)").advance(new double[] {0.1}, new double[1], 0, 1, 0))
                .hasMessageContaining("sqrt(-");
    }

    @Test
    void aPlantThatIsTooStiffIsGivenUp() {
        assertThat(solver("-1e6*(x - u)").advance(new double[] {1}, new double[] {0.5}, 0, 1, 0))
                .isFalse();
    }

    /** Each is the integral of the expression over three ticks of 0.7 s. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "3*t^2 | 9.261",
                "cos(t) | 0.8632093666488737",
                "1e6*step(t - 1.4) | 7e5",
                "1e6*(t > 1.4) | 7e5",
                "if(t > 0, 1, 1e9) | 2.1",
                "step(t - 1) | 1.1",
                "step(t - 2.1) | 0",
                "1000*(step(t - 1) - step(t - 1.001)) | 1",
                "1000*(abs(t - 1) < 0.0005) | 1",
                "mod(t, 0.1) < 0.001 | 0.021",
                "sign(sin(2*pi*t)) | 0.1",
                "sin(10*pi*t) > cos(0.001*pi) | 0.0022"
            })
    void theSolverSeesTheTrueTimeAndItsSwitches(String expression, double integral) {
        Solver solver = Solver.prepare(new Equations(List.of("x"), List.of("u"), Map.of("x", expression)), 0.7)
                .apply(1);
        double[] times = {0, 0.7, 1.4, 2.1};
        double[] state = {0};
        for (int tick = 0; tick < 3; tick++) {
            assertThat(solver.advance(state, new double[1], times[tick], times[tick + 1], 0))
                    .isTrue();
        }

        assertThat(state[0]).isCloseTo(integral, within(1e-7));
    }

    @Test
    void theNextStateIsTakenAtTheTimeOfThePresentOneAndAStateMayBeCalledT() {
        double[] state = {1};
        Solver.prepare(new Equations(List.of("x"), List.of("u"), Map.of("x", "x + t")), 0)
                .apply(1)
                .advance(state, new double[1], 5, 6, 0);
        assertThat(state[0]).isEqualTo(6);

        Solver.prepare(new Equations(List.of("t"), List.of("u"), Map.of("t", "2*t")), 0)
                .apply(1)
                .advance(state, new double[1], 5, 6, 0);
        assertThat(state[0]).isEqualTo(12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1/x", "-1/x^2", "9*x^2", "tan(3*x)*9", "1/(t - 0.3)^2", "log(x) - 1", "exp(9*x)"})
    void aPoleIsACrash(String expression) {
        assertThatThrownBy(() -> solver(expression).advance(new double[] {0.4}, new double[1], 0, 1, 0))
                .isInstanceOf(EquationException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1e12*x", "-1e7*x^3 + 1e7", "-1e12*step(t - 0.5)*x", "if(x > 9, 1, 2) - 1e7*x"})
    void stiffnessIsNoCrash(String expression) {
        assertThat(solver(expression).advance(new double[] {0.4}, new double[1], 0, 1, 0))
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"9.81*sin(a) - f*cos(a) - w*w*w", "2*3*a + tanh(t*w) - if(a > 0, f, 2*f)/3", "4"})
    void runsSideBySideGetTheBitsThatEachGetsAlone(String acceleration) {
        IntFunction<Solver> solvers = Solver.prepare(
                new Equations(List.of("a", "w"), List.of("f"), Map.of("a", "w", "w", acceleration)), 0.05);
        int runs = 67;
        SplittableRandom random = new SplittableRandom(3);
        Solver[] alone = Stream.generate(() -> solvers.apply(1)).limit(runs).toArray(Solver[]::new);
        Solver together = solvers.apply(runs);
        int moved = 0;
        for (int tick = 0; tick < 30; tick++) {
            double[][] before = {
                random.doubles(runs, -0.7, 0.7).toArray(),
                random.doubles(runs, -1, 1).toArray()
            };
            double[] force = random.doubles(runs, -2, 2).toArray();
            VectorBatch states = new VectorBatch(2, runs);
            VectorBatch forces = new VectorBatch(1, runs);
            System.arraycopy(before[0], 0, states.row(0), 0, runs);
            System.arraycopy(before[1], 0, states.row(1), 0, runs);
            System.arraycopy(force, 0, forces.row(0), 0, runs);
            boolean[] done = together.advanceTogether(states, forces, tick * 0.05, (tick + 1) * 0.05);
            for (int run = 0; run < runs; run++) {
                double[] expected = {before[0][run], before[1][run]};
                double[] actual = states.copy(run);
                alone[run].advance(expected, new double[] {force[run]}, tick * 0.05, (tick + 1) * 0.05, 0);
                if (done[run]) {
                    moved++;
                } else {
                    together.advance(actual, new double[] {force[run]}, tick * 0.05, (tick + 1) * 0.05, run);
                }
                assertThat(actual).containsExactly(expected);
            }
        }
        assertThat(moved).isGreaterThan(runs);
    }

    @Test
    void theBitsAreTheSameOnEveryJdk() {
        double[] state = {0, 0, 0.01, 0};
        Solver solver = Solver.prepare(CART_POLE, 0.02).apply(1);
        for (int tick = 0; tick < 500; tick++) {
            solver.advance(state, new double[] {tick % 7 - 3}, tick * 0.02, (tick + 1) * 0.02, 0);
        }

        assertThat(Arrays.hashCode(state)).isEqualTo(1_933_564_330);
    }

    private static Solver solver(String expression) {
        return Solver.prepare(new Equations(List.of("x"), List.of("u"), Map.of("x", expression)), 1)
                .apply(1);
    }

    /** By the mass matrix, which is another route than the equations above. */
    private static double[] cartPole(double[] x, double force) {
        double coupling = 0.05 * Math.cos(x[2]);
        double onCart = force + 0.05 * x[3] * x[3] * Math.sin(x[2]);
        double onRod = 0.05 * 9.81 * Math.sin(x[2]);
        double determinant = 1.1 * 0.025 - coupling * coupling;
        return new double[] {
            x[1],
            (0.025 * onCart - coupling * onRod) / determinant,
            x[3],
            (1.1 * onRod - coupling * onCart) / determinant
        };
    }

    private static double[] moved(double[] x, double[] slope, double h) {
        return new double[] {x[0] + h * slope[0], x[1] + h * slope[1], x[2] + h * slope[2], x[3] + h * slope[3]};
    }

    @Test
    void theErrorsOfAFastOscillationsManyStepsStayUnderAMillionth() {
        Equations spring = new Equations(List.of("p", "q"), List.of("u"), Map.of("p", "q", "q", "u - p"));
        for (double radians = 1; radians <= Solver.MAX_STIFFNESS; radians *= 1.1) {
            double[] state = {1, 0};

            assertThat(Solver.prepare(spring, radians).apply(1).advance(state, new double[1], 0, radians, 0))
                    .as("%s radians", radians)
                    .isTrue();
            assertThat(state)
                    .as("%s radians", radians)
                    .containsExactly(new double[] {Math.cos(radians), -Math.sin(radians)}, within(1e-6));
        }
    }
}
