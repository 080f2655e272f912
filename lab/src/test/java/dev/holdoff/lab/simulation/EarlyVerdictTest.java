package dev.holdoff.lab.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.holdoff.lab.Examples;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.plant.LinearPlant;
import dev.holdoff.model.Design;
import dev.holdoff.model.trigger.Policy;
import dev.holdoff.model.trigger.Trigger;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ticks on which the verdict has more than the plain mean: exact values, and the control variate. */
class EarlyVerdictTest {
    private static final int SEEDS = 1000;
    private static final double A = 2;

    /** It differs from constant sending just where that costs most, and the more rarely the higher the level. */
    private record SilentAbove(double level) implements Policy {
        @Override
        public String name() {
            return "silent_above";
        }

        @Override
        public Supplier<Trigger> prepare(Design design) {
            return () -> now -> now.state(0) - now.estimate(0) <= level;
        }
    }

    /** At the levels from 2 on, most sets of runs hold few silences or none. With none, the standard error is 0. */
    @ParameterizedTest
    @CsvSource({
        "gaussian, 30, 0, 2", "gaussian, 100, 0, 2.5", "laplace, 100, 0, 3", "laplace, 30, 0, 2",
        "gaussian, 30, 100, 0", "gaussian, 200, 100, 0", "gaussian, 100, 100, 2.5", "laplace, 200, 100, 2"
    })
    void aLoopJustOverItsEnvelopeOnTickTwoIsRarelyJudgedEitherWay(String noise, int runs, double start, double level) {
        Experiment experiment = loop(noise, start, level, 1 + 1e-9);
        assertThat(Examples.ensemble(experiment, Effort.unwatched(runs, 1)).lastRefinedTick())
                .isEqualTo(2);

        List<Verdict> verdicts = IntStream.range(0, SEEDS)
                .mapToObj(seed -> Examples.verdict(experiment, seed, runs))
                .toList();

        assertThat(verdicts).filteredOn(Verdict.MET::equals).hasSizeLessThanOrEqualTo(15);
        assertThat(verdicts).filteredOn(Verdict.VIOLATED::equals).hasSizeLessThanOrEqualTo(15);
    }

    @Test
    void theControlVariateDecidesWhatThePlainMeanCannot() {
        Experiment under = loop("gaussian", 100, 3, 0.9994);
        assertThat(IntStream.range(0, 10)).allMatch(seed -> Examples.verdict(under, seed, 4000) == Verdict.MET);
        assertThat(IntStream.range(0, 10))
                .filteredOn(seed -> Examples.verdict(Examples.unmodelled(under), seed, 4000) == Verdict.MET)
                .hasSizeLessThan(4);

        Estimate estimate = Examples.ensemble(under, Effort.unwatched(4000, 2)).estimate(2);
        assertThat(estimate.method()).isEqualTo(Estimate.Method.CONTROL_VARIATE);
        assertThat(estimate.mean()).isCloseTo(0.9994, within(4 * estimate.standardError()));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void thePendulumsEarlyTicksAreMetOnFewRuns(int seed) {
        Experiment experiment = Examples.experiment("pendulum", "run.ticks=100");
        assertThat(Examples.verdict(experiment, seed, 300)).isEqualTo(Verdict.MET);
    }

    /** Its mean is 0.96 of the envelope on tick 215, which 2,000 runs resolve on some seeds only, its own among them. */
    @ParameterizedTest
    @CsvSource({"1, 2000", "2, 10000"})
    void thePendulumIsMet(int seed, int runs) {
        assertThat(Examples.verdict(Examples.experiment("pendulum", "run.ticks=428"), seed, runs))
                .isEqualTo(Verdict.MET);
    }

    @Test
    void threadsChangeNoBitOfAnEstimate() {
        Experiment experiment = Examples.experiment("pendulum", "run.ticks=20");
        assertThat(Examples.ensemble(experiment, Effort.unwatched(777, 5)).estimate(8))
                .isEqualTo(
                        Examples.ensemble(experiment, Effort.unwatched(777, 1)).estimate(8));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "trigger.policy=always",
                "trigger.policy=periodic trigger.every=1",
                "trigger.policy=threshold trigger.threshold=0",
                "trigger.policy=relative trigger.ratio=0",
                "trigger.max_silence=1"
            })
    void aPolicyThatAlwaysSendsIsJudgedExactlyOnOneRun(String settings) {
        SimulationSummary summary = Examples.simulate(Examples.experiment("pendulum", settings.split(" ")), 1);
        assertThat(summary.steadyFraction()).isEqualTo(1);
        assertThat(summary.objective()).isEqualTo(Verdict.MET);
        assertThat(summary.verdictMethod()).isEqualTo(Estimate.Method.EXACT);
    }

    @ParameterizedTest
    @CsvSource({"0.999999, VIOLATED", "1.000001, MET"})
    void anExactVerdictTurnsAtTheTrueMean(double factor, Verdict expected) {
        // Under deadbeat control E[x²] settles at 1 / (1 − a² · drop).
        Experiment experiment = Examples.experiment(
                "paper",
                "plant.initial_state=0",
                "controller.closed_loop=0",
                "channel.bernoulli=0.2",
                "trigger.policy=always",
                "objective.bound=" + factor / (1 - 1.21 * 0.2));
        assertThat(Examples.verdict(experiment, 1, 2)).isEqualTo(expected);
    }

    @Test
    void nothingIsExactFromAnEventOnOrForAnotherPlant() {
        Experiment kicked =
                Examples.experiment("paper", "trigger.policy=always", "run.ticks=50", "events=[{tick: 5, kick: 1000}]");
        Ensemble ensemble = Examples.ensemble(kicked, Effort.unwatched(50, 1));
        assertThat(ensemble.estimate(4).method()).isEqualTo(Estimate.Method.EXACT);
        assertThat(ensemble.estimate(5).method()).isEqualTo(Estimate.Method.PLAIN);
        assertThat(Verdict.on(kicked, ensemble)).isEqualTo(Verdict.VIOLATED);

        LinearPlant other = new LinearPlant(
                Examples.experiment("paper", "plant.a=1.3").design().plant());
        Experiment mismatched =
                Experiment.of(kicked.design(), kicked.policy(), kicked.run()).withPlant(other);
        assertThat(Examples.ensemble(mismatched, Effort.unwatched(50, 1)).lastRefinedTick())
                .isZero();
    }

    @Test
    void aGuaranteeIsReportedBesideTheVerdictAndDoesNotChangeIt() {
        Experiment budget = Examples.experiment("paper", "trigger.policy=budget", "run.ticks=500");
        SimulationSummary summary = Examples.simulate(budget, 5);
        assertThat(summary.guaranteed()).isTrue();
        assertThat(summary.objective()).isEqualTo(Verdict.UNDECIDED);
        assertThat(summary.steadyForcedFraction()).isPositive().isEqualTo(summary.steadyFraction());

        SimulationSummary unguarded = Examples.simulate(Examples.experiment("paper", "run.ticks=500"), 5);
        assertThat(unguarded.guaranteed()).isFalse();
        assertThat(unguarded.steadyForcedFraction()).isNull();
    }

    /** Returns a loop of two ticks on a lossless channel, whose true mean size on tick 2 is a given multiple of its envelope. */
    private static Experiment loop(String noise, double start, double level, double ratio) {
        // E[v; v > level] and E[v²; v > level]
        double first;
        double second;
        if (noise.equals("gaussian")) {
            NormalDistribution normal = new NormalDistribution();
            first = normal.density(level);
            second = level * first + normal.cumulativeProbability(-level);
        } else {
            double b = Math.sqrt(0.5);
            first = Math.exp(-level / b) / 2 * (level + b);
            second = Math.exp(-level / b) / 2 * (level * level + 2 * b * level + 1);
        }
        // x[2] = c²x[0] + c v[0] + v[1], with A in place of the second c after a silence.
        double c = start == 0 ? 0 : 0.9;
        double mean =
                Math.pow(c * c * start, 2) + c * c + 1 + 2 * c * c * start * (A - c) * first + (A * A - c * c) * second;
        double envelope = mean / ratio;
        return Examples.experiment(
                        "paper",
                        "plant.a=" + A,
                        "plant.initial_state=" + start,
                        "plant.noise=" + noise,
                        "controller.closed_loop=" + c,
                        "objective.rate=" + (start == 0 ? 0.98 : Math.pow(envelope / (start * start), 0.25)),
                        "objective.bound=" + (start == 0 ? envelope : 1),
                        "channel.bernoulli=0",
                        "run.ticks=2")
                .with(new SilentAbove(level), 1);
    }
}
