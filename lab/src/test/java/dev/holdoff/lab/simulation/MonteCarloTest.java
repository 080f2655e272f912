package dev.holdoff.lab.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.holdoff.lab.Examples;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.simulation.Simulator;
import dev.holdoff.results.Json;
import dev.holdoff.results.ResultStatus;
import dev.holdoff.scenario.ScenarioSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MonteCarloTest {
    static Stream<Arguments> references() throws IOException {
        List<Arguments> cases = new ArrayList<>();
        for (String line : Files.readAllLines(Path.of("src/test/resources/reference/monte-carlo.jsonl"))) {
            JsonNode reference = Json.read(line, JsonNode.class);
            cases.add(Arguments.argumentSet(reference.get("name").asText(), reference));
        }
        return cases.stream();
    }

    @ParameterizedTest
    @MethodSource("references")
    void theSettledFiguresMatchTheReference(JsonNode reference) {
        Experiment experiment = ScenarioSource.parse(
                        "reference", reference.get("scenario").toString())
                .resolve()
                .experiment();

        SimulationSummary summary = Examples.simulate(experiment, 3000);

        assertThat(summary.steadyMeanSquare())
                .isCloseTo(reference.get("steady_mean_square").asDouble(), withinPercentage(2));
        assertThat(summary.steadyFraction())
                .isCloseTo(reference.get("steady_fraction").asDouble(), withinPercentage(2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"279", "1e9"})
    void theFiguresAreThoseOfTheTracesWorkedOutPlainly(String start) {
        Experiment experiment = Examples.experiment("paper", "run.ticks=1200", "plant.initial_state=" + start);
        int runs = 130;
        List<List<TraceRow>> traces = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            traces.add(new ArrayList<>());
            new Simulator(experiment).loop(run).trace(1200, traces.get(run)::add);
        }

        Ensemble ensemble = Examples.ensemble(experiment, Effort.unwatched(runs, 2));

        for (int k : new int[] {1, 2, 50, 600, 1200}) {
            double[] sizes = traces.stream()
                    .mapToDouble(rows -> Math.pow(rows.get(k).state()[0], 2))
                    .toArray();
            double mean = Arrays.stream(sizes).average().orElseThrow();
            double variance = Arrays.stream(sizes)
                            .map(size -> (size - mean) * (size - mean))
                            .sum()
                    / (runs - 1);
            assertThat(ensemble.meanSquare(k)).isCloseTo(mean, withinPercentage(1e-9));
            assertThat(ensemble.standardError(k)).isCloseTo(Math.sqrt(variance / runs), withinPercentage(1e-4));
            assertThat(ensemble.sent(k))
                    .isEqualTo(
                            traces.stream().filter(rows -> rows.get(k).sent()).count());
        }
        Ensemble.FractionUpTo level = ensemble.fractionsUpTo().get(5);
        List<TraceRow> before =
                traces.stream().flatMap(rows -> upTo(rows, level.x()).stream()).toList();
        assertThat(level.fraction())
                .isEqualTo((double) before.stream().filter(TraceRow::sent).count() / before.size());
    }

    @Test
    void threadsChangeNoBit() {
        Experiment experiment = Examples.experiment("paper", "run.ticks=300");
        Ensemble one = Examples.ensemble(experiment, Effort.unwatched(777, 1));
        Ensemble five = Examples.ensemble(experiment, Effort.unwatched(777, 5));

        assertThat(IntStream.rangeClosed(0, 300))
                .allMatch(
                        k -> one.meanSquare(k) == five.meanSquare(k) && one.standardError(k) == five.standardError(k));
        assertThat(one.steadyStandardError()).isEqualTo(five.steadyStandardError());
    }

    @Test
    void aLoopThatSitsOnItsBoundIsRarelyJudgedEitherWay() {
        // At a risk of 1%, five or more wrong verdicts in a hundred have a chance of 0.003.
        // A false alarm is likeliest over many ticks, and a false "met" over one, since every tick must pass.
        assertThat(verdicts("1", 200, 100)).filteredOn(Verdict.VIOLATED::equals).hasSizeLessThan(5);
        assertThat(verdicts("0.9999", 1, 100)).filteredOn(Verdict.MET::equals).hasSizeLessThan(5);
    }

    @Test
    void theSameLoopIsJudgedOnceItIsClearOfItsBound() {
        assertThat(verdicts("0.5", 200, 5)).containsOnly(Verdict.VIOLATED);
        assertThat(verdicts("2.5", 200, 5)).containsOnly(Verdict.MET);
    }

    @Test
    void aMeanThatOneRunDominatesIsStillViolated() {
        Experiment unstable =
                Examples.experiment("paper", "trigger.policy=periodic", "trigger.every=40", "run.ticks=400");

        assertThat(Examples.simulate(unstable, 25).objective()).isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void aCancelledSimulationKeepsItsFinishedRuns() {
        SimulationSummary summary = Simulation.of(
                        Examples.experiment("paper"), new Effort(100_000, 2, done -> {}, () -> true))
                .summary();

        assertThat(summary.status()).isEqualTo(ResultStatus.INTERRUPTED);
        assertThat(summary.steadyMeanSquare())
                .isEqualTo(Examples.simulate(Examples.experiment("paper"), (int) summary.runs())
                        .steadyMeanSquare());
    }

    /** Deadbeat control over a perfect channel makes x[k] the noise itself, so E[x²] = 1 on every tick. */
    private static List<Verdict> verdicts(String bound, int ticks, int seeds) {
        return IntStream.range(0, seeds)
                .mapToObj(seed -> Examples.experiment(
                        "paper",
                        "controller.closed_loop=0",
                        "plant.initial_state=0",
                        "objective.bound=" + bound,
                        "trigger.policy=always",
                        "channel.drop=[0,0,0,0]",
                        "run.ticks=" + ticks,
                        "run.seed=" + seed))
                .map(experiment ->
                        Examples.simulate(Examples.unmodelled(experiment), 300).objective())
                .toList();
    }

    private static List<TraceRow> upTo(List<TraceRow> rows, double x) {
        int end = IntStream.range(1, rows.size())
                .filter(k -> rows.get(k).received() && Math.pow(rows.get(k).state()[0], 2) < x)
                .findFirst()
                .orElseThrow();
        return rows.subList(1, end + 1);
    }
}
