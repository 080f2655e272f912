package dev.holdoff.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.holdoff.lab.simulation.SimulationSummary;
import dev.holdoff.loop.Experiment;
import dev.holdoff.model.Design;
import dev.holdoff.model.trigger.LookaheadFunction;
import dev.holdoff.scenario.ScenarioSource;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeveralStatesTest {
    @Test
    void theReferenceWeightAndLookaheadValuesAreMet() throws IOException {
        JsonNode reference = new ObjectMapper().readTree(new File("src/test/resources/reference/several-states.jsonl"));
        Design design = ScenarioSource.parse(
                        "reference", reference.get("scenario").toString())
                .resolve()
                .experiment()
                .design();
        assertThat(design.objective().weight().row(0))
                .containsExactly(numbers(reference.at("/weight/0")), within(1e-9));
        assertThat(design.objective().weight().row(1))
                .containsExactly(numbers(reference.at("/weight/1")), within(1e-9));
        LookaheadFunction function = new LookaheadFunction(design, 2);
        assertThat(reference.get("lookahead"))
                .isNotEmpty()
                .allSatisfy(point -> assertThat(function.value(
                                numbers(point.get("estimate")),
                                numbers(point.get("error")),
                                point.get("N").asDouble(),
                                numbers(point.get("belief"))))
                        .isCloseTo(
                                point.get("G").asDouble(),
                                within(1e-9 * (18 + point.get("N").asDouble()))));
    }

    @Test
    void thePendulumSettlesUnderItsBoundOnFewPackets() {
        SimulationSummary summary = Examples.simulate(Examples.experiment("pendulum"), 400);
        assertThat(summary.steadyMeanSquare() / 0.93).isCloseTo(0.78, within(0.03));
        assertThat(summary.steadyFraction()).isCloseTo(0.15, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"pendulum, plant.noise=uniform", "paper, plant.a=1", "paper, plant.a=0.5", "battery, plant.a=1.02"})
    void theExactBoundOfConstantSendingIsWhereASimulationSettles(String example, String setting) {
        Experiment experiment = Examples.experiment(example, setting, "trigger.policy=always", "run.ticks=2000");
        SimulationSummary summary = Examples.simulate(experiment, 300);
        assertThat(Analysis.of(experiment).constantSendingBound())
                .isCloseTo(summary.steadyMeanSquare(), within(4.5 * summary.steadyStandardError()));
    }

    @Test
    void theLargestPlantWorks() {
        String a = IntStream.range(0, 32)
                .mapToObj(i -> Arrays.toString(IntStream.range(0, 32)
                        .mapToDouble(j -> i == j ? 1.01 : j == i + 1 ? 0.02 : 0)
                        .toArray()))
                .toList()
                .toString();
        Experiment experiment = Examples.experiment(
                "paper",
                "plant.a=" + a,
                "plant.b=" + a,
                "plant.initial_state=" + Collections.nCopies(32, 1),
                "controller.lqr={q: 1, r: 1}",
                "objective.bound=400",
                "run.ticks=200");
        assertThat(Examples.simulate(experiment, 50).steadyMeanSquare())
                .isBetween(Analysis.of(experiment).constantSendingBound(), 450.0);
    }

    private static double[] numbers(JsonNode list) {
        return list.valueStream().mapToDouble(JsonNode::asDouble).toArray();
    }
}
