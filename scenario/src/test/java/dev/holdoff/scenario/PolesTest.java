package dev.holdoff.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.holdoff.model.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PolesTest {
    private static final String CHAIN = """
            plant:
              continuous: true
              a: [[0, 1, 0], [0, 0, 1], [0, 0, 0]]
              b: [0, 0, 1]
              noise_variance: 1e-4
              initial_state: [1, 0, 0]
            controller:
              poles: [-3, -2+1i, -2-1i]
            channel: {bernoulli: 0.1}
            run: {period: 50ms}
            """;

    @Test
    void thePolesOfAContinuousPlantAreInTheSPlane() {
        Matrix.Eigenvalue slowest = Sample.read(CHAIN)
                .experiment()
                .design()
                .feedback()
                .closedLoop()
                .eigenvalues()
                .get(0);
        assertThat(slowest.real()).isCloseTo(Math.exp(-0.1) * Math.cos(0.05), within(1e-10));
        assertThat(Math.abs(slowest.imaginary())).isCloseTo(Math.exp(-0.1) * Math.sin(0.05), within(1e-10));
    }

    @Test
    void thePolesOfADiscretePlantAreInTheZPlaneAndReplaceAnotherForm() {
        assertThat(Sample.with("controller.poles=0.5")
                        .experiment()
                        .design()
                        .feedback()
                        .gain()
                        .get(0, 0))
                .isCloseTo(-0.6, within(1e-15));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[-3, -2+1j, -2-1j]",
                "[-3, -2 + i, -2 - i]",
                "[-3 -2+1i -2-1i]",
                "[-3; -2+1*i; -2-1*1i];",
                "[-3, -2+j1, -2-1j*1]",
                "[(-3+0j), (-2+1j), (-2-1j)]",
                "[-3.+0.j -2. +1.j -2. -1.j]",
                "np.array([-3.-0.j, -2.+1.j, -2.-1.j])",
                "[-3.0000 + 0.0000i  -2.0000 + 1.0000i  -2.0000 - 1.0000i]",
                "[−3, −2 ± 1i]",
                "[\"-3\", \"-2e0+10e-1i\", \"-2-1i\"]"
            })
    void everySpellingGivesTheSameScenario(String poles) {
        assertThat(Sample.read(CHAIN.replace("[-3, -2+1i, -2-1i]", poles)).toYaml())
                .isEqualTo(Sample.read(CHAIN).toYaml());
    }

    @Test
    void theResolvedScenarioReadsBackToTheSameBitsWithSeveralInputs() {
        Scenario scenario = Sample.read(CHAIN, "plant.b=[[0, 1], [0, 0], [1, 0]]");
        assertThat(scenario.toYaml()).contains("poles: [-3.0, -2.0+1.0i, -2.0-1.0i]");
        assertThat(Sample.read(scenario.toYaml()).digests()).isEqualTo(scenario.digests());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "controller.poles=[-3, -2+1i, -2-2i] | list -2.0-1.0i too",
                "controller.poles=[0.9, 0.8, 0.7] | s-plane",
                "controller.poles=[-3, -2+70i, -2-70i] | too fast for run.period",
                "controller.poles=[-3, -2] | which is 3, but found 2",
                "controller.poles=[-3, -2, fast] | but found 'fast'",
                "controller.poles=[-3, -2, -1e999] | finite",
                "controller.poles=[-3, -2-1] | but found '-2-1'",
                "objective.rate=0.5 | must be below objective.rate",
                "plant={a: [[1, 1], [0, 1]], b: [0, 1], noise_variance: 1, initial_state: [1, 0]} | z-plane"
            })
    void aMistakeIsRefusedWithItsCause(String setting, String cause) {
        assertThat(Sample.refusal(CHAIN, setting)).contains("controller.poles", cause);
    }
}
