package dev.holdoff.lab;

import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.lab.report.ChoiceDigest;
import dev.holdoff.lab.report.Digest;
import dev.holdoff.lab.simulation.Verdict;
import dev.holdoff.loop.Experiment;
import dev.holdoff.model.Design;
import dev.holdoff.model.analysis.ConstantSendingCurve;
import dev.holdoff.model.analysis.EquivalentLoop;
import dev.holdoff.scenario.ScenarioSource;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObjectiveAdviceTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "paper | objective.bound=2 | 2",
                "pendulum | objective.bound=0.01 | 3",
                "batch-reactor | objective={rate: 0.999, bound: 0.1} | 3",
                "tabuada | objective={rate: 0.999, bound: 20, weight: 1} | 3"
            })
    void everyRemedyWorksWhenItIsPasted(String example, String setting, int atLeast) {
        ScenarioSource source = Examples.source(example, setting);
        Design design = source.resolve().experiment().design();
        ConstantSendingCurve curve = ConstantSendingCurve.of(design);
        assertThat(curve.outcome()).isEqualTo(ConstantSendingCurve.Outcome.FAILS);
        assertThat(Remedy.of(EquivalentLoop.of(design, null, 0), curve))
                .hasSizeGreaterThanOrEqualTo(atLeast)
                .allSatisfy(remedy -> {
                    Experiment mended = source.with(remedy.settings()).resolve().experiment();
                    assertThat(Analysis.of(mended).constantSendingMeetsObjective())
                            .isTrue();
                });
    }

    @Test
    void thereIsNoAdviceWhereConstantSendingMeetsTheObjective() {
        assertThat(Advice.missedObjective(Examples.experiment("paper"))).isEmpty();
    }

    @Test
    void noBoundIsAdvisedOnAChannelThatIsTooLossy() {
        assertThat(Advice.missedObjective(Examples.experiment("paper", "channel.bernoulli=0.9")))
                .singleElement()
                .asString()
                .contains("too lossy");
    }

    /** The guard is slow to simulate, and fewer runs only widen the limits that must fit under the envelope. */
    @ParameterizedTest
    @CsvSource({"batch-reactor, 400", "tabuada, 250"})
    void aPublishedPlantIsGuaranteedAndMetAsShipped(String example, int runs) {
        Experiment experiment = Examples.experiment(example);
        assertThat(Analysis.of(experiment).guaranteed()).isTrue();
        assertThat(Examples.simulate(experiment, runs).objective()).isEqualTo(Verdict.MET);
    }

    @Test
    void theChoiceIsExplainedInSecondsAndStandardDeviations() {
        // Without loss the variance is 1 / (1 − 0.8²) = (5/3)².
        assertThat(explanation(
                        "objective=null",
                        "channel.bernoulli=0",
                        "controller.closed_loop=0.8",
                        "plant.noise_variance=1",
                        "run.period=1s"))
                .contains("Chosen rate: 0.9333", "halve every 10 s", "settles at 1.67 for x", "within 2.89 for x");
        assertThat(explanation()).isBlank();
    }

    private static String explanation(String... settings) {
        return ChoiceDigest.describe(
                        Examples.source("paper").with(List.of(settings)).resolve(), new Digest(""))
                .text();
    }
}
