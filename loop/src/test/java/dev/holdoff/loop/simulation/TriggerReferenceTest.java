package dev.holdoff.loop.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.holdoff.loop.Experiment;
import dev.holdoff.model.Reference;
import dev.holdoff.model.trigger.BudgetPolicy;
import dev.holdoff.model.trigger.Policy;
import dev.holdoff.model.trigger.ValuePolicy;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TriggerReferenceTest {
    private static final int RUNS = 400;
    private static final int TICKS = 1000;

    static Stream<Arguments> references() {
        return Reference.cases("triggers.jsonl").stream()
                .flatMap(reference -> Stream.of(
                        Arguments.of(
                                reference,
                                new ValuePolicy(
                                        2 * reference.design().objective().bound())),
                        Arguments.of(reference, new BudgetPolicy())));
    }

    @ParameterizedTest
    @MethodSource("references")
    void theSettledFiguresMatchTheReference(Reference reference, Policy policy) {
        // Runs are fewer where a decision is dearer.
        int runs = reference.design().plant().states() > 1 ? RUNS / 2 : RUNS;
        Simulator simulator = new Simulator(new Experiment(reference.design(), policy, SimulatorTest.RUN));
        RunRecord record = new RunRecord(TICKS);
        double size = 0;
        double fraction = 0;
        for (int run = 0; run < runs; run++) {
            assertThat(simulator.loop(run).record(record)).isEmpty();
            size += Arrays.stream(record.sizes, TICKS / 2 + 1, TICKS + 1)
                            .average()
                            .orElseThrow()
                    / runs;
            fraction += Arrays.stream(record.fates, TICKS / 2 + 1, TICKS + 1)
                            .map(fate -> fate & RunRecord.DROPPED)
                            .average()
                            .orElseThrow()
                    / runs;
        }

        JsonNode expected = reference.json().get(policy.name());
        assertThat(size).isCloseTo(expected.get("steady_mean_square").doubleValue(), withinPercentage(5));
        assertThat(fraction).isCloseTo(expected.get("steady_fraction").doubleValue(), withinPercentage(3));
    }
}
