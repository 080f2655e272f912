package dev.holdoff.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.holdoff.lab.simulation.Effort;
import dev.holdoff.lab.simulation.Ensemble;
import dev.holdoff.lab.simulation.Estimate;
import dev.holdoff.lab.simulation.Simulation;
import dev.holdoff.lab.simulation.SimulationSummary;
import dev.holdoff.lab.simulation.Verdict;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.radio.ReturnLinks;
import dev.holdoff.scenario.ScenarioSource;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReturnLinksAnalysisTest {
    private static final String BURSTY =
            "actuator_channel.gilbert_elliott={to_bad: 0.1, to_good: 0.5, drop_good: 0.05}";

    private static Experiment paper(String... settings) {
        return ScenarioSource.read(Path.of("../examples/paper.yaml"))
                .with(List.of(settings))
                .resolve()
                .experiment();
    }

    private static Effort effort(int runs) {
        return Effort.unwatched(runs, 1);
    }

    private static SimulationSummary simulate(Experiment experiment, int runs) {
        return Simulation.of(experiment, effort(runs)).summary();
    }

    @Test
    void imperfectFeedbackKeepsTheProofAndConstantSendingButNotThePublishedBounds() {
        Analysis exact = Analysis.of(paper("trigger.guard=true"));
        Analysis blind = Analysis.of(paper("trigger.guard=true", "channel.feedback=none"));

        assertThat(blind.guaranteed()).isTrue();
        assertThat(blind.leastBound()).isEqualTo(exact.leastBound());
        assertThat(exact.conditionsHold()).isTrue();
        assertThat(Arrays.asList(
                        blind.necessaryBound(), blind.sufficientBound(), blind.conditionsHold(), blind.fractionBound()))
                .containsOnlyNulls();
        assertThat(FractionBound.of(paper("channel.feedback=none"))).isEmpty();
    }

    @Test
    void anActuatorLinkThatLosesNothingHasTheUsualFiguresAndNoProof() {
        Analysis wired = Analysis.of(paper("trigger.guard=true", "plant.measurement_variance=1"));
        Analysis linked = Analysis.of(
                paper("trigger.guard=true", "plant.measurement_variance=1", "actuator_channel.bernoulli=0"));

        assertThat(linked.constantSendingMean()).isCloseTo(wired.constantSendingMean(), withinPercentage(1e-7));
        assertThat(linked.leastBound()).isCloseTo(wired.leastBound(), withinPercentage(1e-7));
        assertThat(wired.guaranteed()).isTrue();
        assertThat(linked.guaranteed()).isFalse();
        assertThat(linked.noGuarantee()).contains("actuator_channel");
    }

    @Test
    void independentLossesGiveTheClosedForms() {
        double a = 1.1;
        double closed = 0.5;
        double gain = closed - a;
        double p = 0.2;
        double q = 1 - p;
        double cross = (q * closed * gain + p * gain * gain) / (1 - p * a);
        Map<String, Double> expected = Map.of(
                "zero", 1 / (1 - q * closed * closed - p * a * a),
                "hold", 1 / (1 - q * closed * closed - p * (a * a + 2 * a * cross + gain * gain)));

        expected.forEach((onLoss, mean) -> assertThat(Analysis.of(paper(
                                "controller.closed_loop=0.5",
                                "channel.bernoulli=0",
                                "actuator_channel.bernoulli=0.2",
                                "run.late_input=" + onLoss))
                        .constantSendingMean())
                .isCloseTo(mean, withinPercentage(1e-7)));
    }

    /** Each of the 30 ticks may be 5 standard errors off. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "hold | plant.measurement_variance=1",
                "zero | controller.setpoint=20",
                "hold | plant={a: [[1.05, 0.3], [0, 0.9]], b: [[0], [1]], noise_variance: 1, initial_state: [3, -2]}"
            })
    void theCurveIsTheMeanOfSimulatedRuns(String onLoss, String feature) {
        Experiment experiment = paper(
                "plant.initial_state=5",
                "objective=null",
                "controller={lqr: {q: 1, r: 1}}",
                "trigger={policy: always}",
                "run.ticks=30",
                "run.late_input=" + onLoss,
                BURSTY,
                feature);
        LostInputCurve curve = LostInputCurve.of(experiment).orElseThrow();
        Ensemble ensemble = Examples.ensemble(experiment, effort(40_000));

        for (int k = 1; k <= 30; k++) {
            assertThat(ensemble.meanSquare(k)).isCloseTo(curve.at(k), within(5 * ensemble.standardError(k)));
            assertThat(ensemble.estimate(k).method()).isEqualTo(Estimate.Method.EXACT);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "channel.delay=10ms",
                "run.late_input=planned",
                "plant={a: 1.1, noise_variance: 1, initial_state: 5, measurement_variance: 1, filter_gain: 0.9}"
            })
    void figuresThatAreNotKnownAreLeftOut(String feature) {
        Analysis analysis = Analysis.of(paper(BURSTY, feature));

        assertThat(Arrays.asList(
                        analysis.constantSendingMean(),
                        analysis.leastBound(),
                        analysis.constantSendingMeetsObjective(),
                        analysis.delayMarginTicks()))
                .containsOnlyNulls();
    }

    @ParameterizedTest
    @ValueSource(strings = {"hold", "zero", "planned"})
    void rareBurstsOfLostInputsThatNoRunDrawsDoNotPassForMet(String onLoss) {
        Experiment rare = paper(
                "plant.initial_state=0",
                "run.ticks=50",
                "trigger={policy: periodic, every: 2}",
                "objective.bound=200",
                "run.late_input=" + onLoss,
                "actuator_channel.gilbert_elliott={to_bad: 1e-9, to_good: 0.1}");

        assertThat(simulate(rare.withLinks(ReturnLinks.IDEAL), 400).objective()).isEqualTo(Verdict.MET);
        assertThat(simulate(rare, 400).objective()).isEqualTo(Verdict.UNDECIDED);
        assertThat(Advice.missedObjective(rare)).singleElement().asString().contains("actuator_channel is too lossy");
    }

    @Test
    void anOverflowIsBlamedOnLostInputsOnlyIfTheyCausedIt() {
        String[] fast = {
            "plant.a=3",
            "trigger={policy: always}",
            "run.late_input=zero",
            "channel.bernoulli=0",
            "actuator_channel.bernoulli=0.9"
        };
        assertThat(simulate(paper(fast), 2).reason()).startsWith("lost inputs caused this: the state overflowed");

        fast[3] = "channel.bernoulli=1";
        assertThat(simulate(paper(fast), 2).reason()).startsWith("the state overflowed");
    }

    @Test
    void theSummaryCountsTheLostInputs() {
        assertThat(simulate(paper("actuator_channel.bernoulli=0.1", "run.ticks=500"), 200)
                        .lostInputFraction())
                .isCloseTo(0.1, within(0.005));
        assertThat(simulate(paper("run.ticks=50"), 2).lostInputFraction()).isNull();
    }
}
