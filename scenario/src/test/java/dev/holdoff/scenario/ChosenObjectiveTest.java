package dev.holdoff.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.holdoff.model.Design;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Objective;
import dev.holdoff.model.analysis.ConstantSendingCurve;
import dev.holdoff.model.analysis.ObjectiveRecipe.Basis;
import dev.holdoff.model.design.Weights;
import dev.holdoff.scenario.section.RunLength.Reason;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChosenObjectiveTest {
    private static final String SCALAR = """
            plant: {a: 1.1, noise_variance: 1, initial_state: 1000}
            controller: {closed_loop: 0.94}
            channel: {bernoulli: 0}
            """;
    private static final String CART = """
            plant: {a: [[1, 0.1], [0, 1]], b: [0, 0.1], noise_variance: 1e-4, initial_state: [10, 0]}
            controller: {gain: [-1, -2]}
            channel: {bernoulli: 0.2}
            """;

    @Test
    void aScalarLoopWithoutLossGetsTheValuesOfTheClosedForm() {
        Scenario scenario = Sample.read(SCALAR);
        double bound = 3 / (1 - 0.94 * 0.94);
        assertThat(objective(scenario).rate()).isCloseTo(0.98, within(1e-15));
        assertThat(objective(scenario).weight()).isEqualTo(Matrix.scalar(1));
        assertThat(objective(scenario).bound()).isCloseTo(bound, withinPercentage(1e-4));
        assertThat(scenario.experiment().lastTick())
                .isEqualTo(2 * (long) Math.ceil(Math.log(bound / 1e6) / Math.log(0.98 * 0.98)));
    }

    @Test
    void theWeightSolvesTheDefaultEquationAtTheFasterRate() {
        Design design = Sample.read(CART).experiment().design();
        Matrix w = design.objective().weight();
        Matrix residual = w.minus(w.congruence(design.feedback().closedLoop().times(1 / (0.9 + 0.1 / 3))));
        assertThat(residual.minus(Matrix.identity(2)).largestEntry()).isLessThan(1e-4);
    }

    @Test
    void whatIsGivenIsKept() {
        Design withRate = Sample.read(CART, "objective.rate=0.95").experiment().design();
        assertThat(withRate.objective().weight())
                .isEqualTo(Weights.byDefault(withRate.feedback().closedLoop(), 0.95));
        Scenario rest = Sample.read(CART, "objective={bound: 7, weight: [2, 3]}", "run.ticks=12");
        assertThat(objective(rest).bound()).isEqualTo(7);
        assertThat(objective(rest).weight()).isEqualTo(Matrix.diagonal(2, 3));
        assertThat(rest.experiment().lastTick()).isEqualTo(12);
        assertThat(Sample.with().choices().any()).isFalse();
        assertThat(Sample.with().experiment().lastTick()).isEqualTo(5000);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "objective=null",
                "objective.rate=0.95",
                "objective.bound=50",
                "objective.weight=1",
                "controller.gain=[-100, -20]",
                "plant.noise_variance=0",
                "plant.initial_state=[0, 0]",
                "channel.bernoulli=0.9"
            })
    void constantSendingMeetsTheChoiceAndTheResolvedScenarioReadsBackToTheSameBits(String setting) {
        Scenario scenario = Sample.read(CART, setting);
        Scenario again = Sample.read(scenario.toYaml());
        assertThat(ConstantSendingCurve.of(scenario.experiment().design()).outcome())
                .isEqualTo(ConstantSendingCurve.Outcome.MEETS);
        assertThat(again.choices().any()).isFalse();
        assertThat(objective(again)).isEqualTo(objective(scenario));
        assertThat(again.toYaml()).isEqualTo(scenario.toYaml());
        assertThat(again.digests()).isEqualTo(scenario.digests());
        assertThat(again.warnings()).hasSameSizeAs(scenario.warnings());
    }

    @Test
    void aLoopWithoutALeastBoundGetsAStandIn() {
        Scenario quiet = Sample.read(SCALAR, "plant.noise_variance=0");
        assertThat(objective(quiet).bound()).isCloseTo(100, within(1e-9));
        assertThat(Sample.read(SCALAR, "plant.noise_variance=0", "plant.initial_state=0")
                        .choices()
                        .bound())
                .isEqualTo(Basis.AT_REST);
        Scenario lossy = Sample.read(SCALAR, "channel.bernoulli=0.9");
        assertThat(lossy.choices().bound()).isEqualTo(Basis.LOSSLESS_CHANNEL);
        assertThat(objective(lossy)).isEqualTo(objective(Sample.read(SCALAR)));
    }

    @Test
    void aRunFromRestLastsUntilTheNoiseHasBuiltUp() {
        assertThat(Sample.read(SCALAR, "plant.initial_state=0", "controller.closed_loop=0.99")
                        .experiment()
                        .lastTick())
                .isEqualTo(460);
        assertThat(Sample.read(SCALAR, "plant.initial_state=0", "controller.closed_loop=0")
                        .experiment()
                        .lastTick())
                .isEqualTo(200);
    }

    @Test
    void aRunGoesOnPastItsLastEvent() {
        Scenario scenario = Sample.read(SCALAR, "events=[{tick: 9000, outage: 30}]");
        assertThat(scenario.experiment().lastTick())
                .isEqualTo(9030 + Sample.read(SCALAR).experiment().lastTick() / 2);
        assertThat(scenario.warnings()).isEmpty();
        assertThat(Sample.read(SCALAR, "events=[{tick: 2000000, kick: 1}]").warnings())
                .singleElement()
                .asString()
                .contains("has no effect");
    }

    @Test
    void aVerySlowLoopGetsTheSettledSizeAndTheLongestRun() {
        Scenario scenario = Sample.read(SCALAR, "controller.closed_loop=0.9999999");
        assertThat(scenario.choices().bound()).isEqualTo(Basis.SETTLED_SIZE);
        assertThat(objective(scenario).bound()).isCloseTo(1.5e7, withinPercentage(0.01));
        assertThat(scenario.choices().ticks()).isEqualTo(Reason.MOST);
    }

    private static Objective objective(Scenario scenario) {
        return scenario.experiment().design().objective();
    }
}
