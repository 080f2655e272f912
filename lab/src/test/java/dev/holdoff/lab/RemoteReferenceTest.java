package dev.holdoff.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.holdoff.lab.simulation.Effort;
import dev.holdoff.lab.simulation.Simulation;
import dev.holdoff.lab.simulation.SimulationSummary;
import dev.holdoff.loop.Experiment;
import dev.holdoff.model.Reference;
import dev.holdoff.model.analysis.ConstantSendingCurve;
import dev.holdoff.model.analysis.EquivalentLoop;
import dev.holdoff.model.trigger.LookaheadFunction;
import dev.holdoff.results.Json;
import dev.holdoff.scenario.ScenarioSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RemoteReferenceTest {
    static Stream<Arguments> references() throws IOException {
        List<Arguments> cases = new ArrayList<>();
        for (String line : Files.readAllLines(Path.of("src/test/resources/reference/remote.jsonl"))) {
            JsonNode reference = Json.read(line, JsonNode.class);
            Experiment experiment = ScenarioSource.parse(
                            "reference", reference.get("scenario").toString())
                    .resolve()
                    .experiment();
            cases.add(Arguments.argumentSet(reference.get("name").asText(), reference, experiment));
        }
        return cases.stream();
    }

    @ParameterizedTest
    @MethodSource("references")
    void theEquivalentLoopMatchesTheReference(JsonNode reference, Experiment experiment) {
        EquivalentLoop loop = experiment.equivalent();

        assertThat(loop.floor()).isCloseTo(reference.get("floor").doubleValue(), withinPercentage(1e-6));
        assertThat(ConstantSendingCurve.of(loop).limit())
                .isCloseTo(reference.get("constant_sending_bound").doubleValue(), withinPercentage(1e-6));
        if (reference.get("filter_gain").isNull()) {
            assertThat(loop.filter()).isNull();
        } else {
            assertThat(loop.filter().gain().entries())
                    .containsExactly(
                            Reference.matrix(reference.get("filter_gain")).entries(), within(1e-8));
        }
        LookaheadFunction function = new LookaheadFunction(loop.design(), 1);
        assertThat(reference.get("points"))
                .isNotEmpty()
                .allSatisfy(point -> assertThat(loop.floor()
                                + function.value(
                                        Reference.numbers(point.get("estimate")),
                                        Reference.numbers(point.get("error")),
                                        point.get("N").doubleValue(),
                                        Reference.numbers(point.get("belief"))))
                        .isCloseTo(point.get("G").doubleValue(), withinPercentage(1e-6)));
    }

    @ParameterizedTest
    @MethodSource("references")
    void theTruePlantSettlesAsInTheReference(JsonNode reference, Experiment experiment) {
        SimulationSummary summary =
                Simulation.of(experiment, Effort.unwatched(1000, 1)).summary();

        assertThat(summary.steadyMeanSquare())
                .isCloseTo(reference.at("/lookahead/steady_mean_square").doubleValue(), withinPercentage(3));
        assertThat(summary.steadyFraction())
                .isCloseTo(reference.at("/lookahead/steady_fraction").doubleValue(), withinPercentage(3));
    }

    @Test
    void wideJitterCostsNoMorePacketsThanItsLongestDelayWould() {
        // A copy of the controller that took every sample after 20 ticks would ring here, and the trigger would send on
        // two ticks in three.
        SimulationSummary jittered = paper("channel.delay=[5ms, 60ms, 100ms]");
        SimulationSummary fixed = paper("channel.delay=100ms");

        assertThat(jittered.steadyFraction()).isLessThan(fixed.steadyFraction());
        assertThat(jittered.steadyMeanSquare()).isLessThan(fixed.steadyMeanSquare());
    }

    private static SimulationSummary paper(String delay) {
        Experiment experiment = ScenarioSource.read(Path.of("../examples/paper.yaml"))
                .with(List.of(delay, "objective.bound=1500", "run.ticks=1000"))
                .resolve()
                .experiment();
        return Simulation.of(experiment, Effort.unwatched(100, 1)).summary();
    }
}
