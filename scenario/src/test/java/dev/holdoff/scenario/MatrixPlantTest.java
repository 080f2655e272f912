package dev.holdoff.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.holdoff.model.Plant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixPlantTest {
    private static final String[] TWO_STATES = {
        "plant.a=[1.05 0.2; -0.1 1.02]",
        "plant.b=[0, 1]",
        "plant.initial_state=[20, -5]",
        "controller.gain=[-0.68, -0.86]"
    };

    @ParameterizedTest
    @ValueSource(
            strings = {
                "plant.noise_variance=[[1, 1], [1, 1]]",
                "plant.noise_variance=diag(0, 2)",
                "controller.lqr={q: [1, 0], r: 2}",
                "objective.weight=[[10.4, 2.1], [2.1, 1.6]]"
            })
    void everyFormSurvivesWriting(String setting) {
        Scenario scenario = Sample.with(settings(setting));
        assertThat(scenario.warnings()).isEmpty();
        assertThat(Sample.read(scenario.toYaml()).experiment()).isEqualTo(scenario.experiment());
    }

    @Test
    void aContinuousPlantFollowsThePeriodAlsoOnceWritten() {
        Scenario scenario = Sample.with("plant.continuous=true", "plant.a=2", "run.period=100ms");
        Plant plant = Sample.read(scenario.toYaml(), "run.period=50ms")
                .experiment()
                .design()
                .plant();
        assertThat(plant.a().get(0, 0)).isCloseTo(Math.exp(0.1), within(1e-15));
        assertThat(plant.b().get(0, 0)).isCloseTo(Math.expm1(0.1) / 2, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "plant.a=[1, 2] | plant.a: this is 1×2",
                "plant.b=[0, 1, 2] | must be 2×1",
                "plant.b=null | plant.b: this key is missing",
                "plant.b=[0, 0] | cannot be stabilised",
                "plant.initial_state=1 | an entry for each state",
                "plant.noise_variance=[[1, 2], [2, 1]] | semidefinite, but has the eigenvalue -1",
                "plant.noise_variance=[[0, 1e-6], [1e-6, 1]] | semidefinite",
                "plant.noise_variance=[[1, 0.5], [0, 1]] | symmetric",
                "plant.drawing=cart-pole | has 4 states",
                "objective.weight=[1, 0] | positive definite",
                "objective.rate=0.5 | slowest pole",
                "controller.gain=[0.68, 0.86] | note the sign",
                "controller.gain=[1, 2, 3] | must be 1×2",
                "controller.closed_loop=0.5 | give gain or lqr",
                "controller.lqr={q: 1, r: 0} | above 0",
                "controller.lqr={q: 0, r: 1} | some weight in q",
                "trigger.policy=age | needs --plugin"
            })
    void whatIsWrongWithADesignIsSaid(String setting, String cause) {
        assertThat(Sample.refusal(Sample.TEXT, settings(setting))).contains(cause);
    }

    @Test
    void aWeightUnderWhichTheSizeCanGrowGetsAWarningThatOffersTheDefault() {
        assertThat(Sample.with(settings("objective.weight=1")).warnings())
                .singleElement()
                .asString()
                .contains("leave it out for the default");
    }

    private static String[] settings(String more) {
        return Stream.concat(Stream.of(TWO_STATES), Stream.of(more)).toArray(String[]::new);
    }
}
