package dev.holdoff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.holdoff.lab.Analysis;
import dev.holdoff.lab.Examples;
import dev.holdoff.lab.simulation.Effort;
import dev.holdoff.lab.simulation.Ensemble;
import dev.holdoff.lab.sweep.Axis;
import dev.holdoff.loop.Experiment;
import dev.holdoff.model.analysis.ConstantSendingCurve;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds what the equivalent loop predicts against runs of the true plant, which know nothing of it. */
class RemoteAnalysisTest {
    private static final String[] NOISY_AND_LATE = {
        "plant.measurement_variance=2", "channel.delay=15ms", "objective.bound=60", "run.ticks=300"
    };

    @ParameterizedTest
    @CsvSource({"paper, 15ms, 2", "paper, 0ms, 2", "pendulum-remote, 100ms, 1e-6"})
    void theExactCurveOfConstantSendingIsThatOfTheTruePlantOnEveryTick(String name, String delay, String variance) {
        Experiment experiment = Examples.experiment(
                name,
                "channel.delay=" + delay,
                "plant.measurement_variance=" + variance,
                "trigger.policy=always",
                "run.ticks=80");
        ConstantSendingCurve curve = ConstantSendingCurve.of(experiment.equivalent());

        Ensemble runs = Examples.ensemble(Examples.unmodelled(experiment), Effort.unwatched(3000, 1));

        for (int k = 0; k <= 80; k++) {
            assertThat(runs.meanSquare(k)).as("tick %d", k).isCloseTo(curve.at(k), within(5 * runs.standardError(k)));
        }
    }

    @Test
    void theDelayMarginIsTheLastDelayThatConstantSendingSurvives() {
        Analysis analysis = Analysis.of(Examples.experiment("paper", "objective.bound=100"));
        int margin = analysis.delayMarginTicks();

        assertThat(analysis.delayMarginSeconds()).isEqualTo(margin * 5 / 1000.0);
        assertThat(analysis.delayMarginAtLeast()).isFalse();
        assertThat(settledUnderConstantSending(margin)).isLessThan(100);
        assertThat(settledUnderConstantSending(margin + 1)).isGreaterThan(100);
    }

    private static double settledUnderConstantSending(int delayTicks) {
        Experiment experiment = Examples.experiment(
                "paper",
                "objective.bound=100",
                "trigger.policy=always",
                "run.ticks=2000",
                "channel.delay=" + 5 * delayTicks + "ms");
        return Examples.simulate(experiment, 300).steadyMeanSquare();
    }

    @Test
    void theGuardKeepsASilentTriggerUnderTheEnvelopeOfTheTrueState() {
        Experiment experiment = Examples.source("paper", NOISY_AND_LATE)
                .with(List.of("trigger.policy=budget"))
                .resolve()
                .experiment();

        Ensemble runs = Examples.ensemble(experiment, Effort.unwatched(1000, 1));

        assertThat(Analysis.of(experiment).guaranteed()).isTrue();
        assertThat(runs.steadyFraction()).isLessThan(0.5);
        for (int k = 1; k <= 300; k++) {
            assertThat(runs.meanSquare(k) - 4 * runs.standardError(k))
                    .as("tick %d", k)
                    .isLessThan(runs.envelope(k));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "channel.jitter=5ms, the delay varies",
        "controller.compensation=none, compensation is none",
        "plant.noise=laplace, only under Gaussian noise"
    })
    void nothingIsGuaranteedWhereTheReductionIsNotExact(String setting, String reason) {
        Analysis analysis = Analysis.of(Examples.source("paper", NOISY_AND_LATE)
                .with(List.of("trigger.policy=budget", setting))
                .resolve()
                .experiment());

        assertThat(analysis.guaranteed()).isFalse();
        assertThat(analysis.noGuarantee()).contains(reason);
    }

    @Test
    void thePublishedConditionsAreNotClaimed() {
        Analysis analysis = Analysis.of(Examples.experiment("paper", NOISY_AND_LATE));

        assertThat(analysis.conditionsHold()).isNull();
        assertThat(analysis.sufficientBound()).isNull();
        assertThat(analysis.fractionBound()).isNull();
    }

    @Test
    void theRemotePendulumHoldsWithPredictionAndFallsWithout() {
        assertThat(Examples.simulate(Examples.experiment("pendulum-remote"), 10).steadyMeanSquare())
                .isLessThan(4);
        assertThat(Examples.simulate(Examples.experiment("pendulum-remote", "controller.compensation=none"), 10)
                        .steadyMeanSquare())
                .isGreaterThan(1e6);
    }

    @Test
    void aRangeOfDelaysMayMixItsUnits() {
        assertThat(Axis.parse("channel.delay=0ms:200ms:20ms").values())
                .hasSize(11)
                .startsWith("0ms", "20ms")
                .endsWith("200ms");
        assertThat(Axis.parse("channel.delay=0:0.1s:50ms").values()).containsExactly("0ms", "50ms", "100ms");
    }
}
