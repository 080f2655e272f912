package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.simulation.Simulator;
import dev.holdoff.results.Criterion;
import dev.holdoff.scenario.ScenarioSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CriterionTest {
    @ParameterizedTest
    @CsvSource({
        "paper, threshold, threshold=3",
        "pendulum, threshold, threshold=0.05",
        "paper, value, price=40",
        "pendulum, relative, ratio=0.5",
        "paper, lookahead, lookahead=2"
    })
    void aPolicySendsExactlyWhereTheNumberShownReachesTheLevelShown(String example, String policy, String setting) {
        Experiment experiment = ScenarioSource.read(Path.of("../examples", example + ".yaml"))
                .with(List.of("trigger.policy=" + policy, "trigger." + setting))
                .resolve()
                .experiment();
        Criterion criterion = Criterion.of(experiment).orElseThrow();
        List<TraceRow> rows = new ArrayList<>();
        new Simulator(experiment).loop(0).trace(500, rows::add);
        rows.removeIf(row -> Double.isNaN(criterion.number().applyAsDouble(row)));

        assertThat(rows)
                .anyMatch(TraceRow::sent)
                .anyMatch(row -> !row.sent())
                .allMatch(row -> row.sent() == (criterion.number().applyAsDouble(row) >= criterion.level()));
    }
}
