package dev.holdoff.lab.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.holdoff.lab.Examples;
import dev.holdoff.lab.Tails;
import dev.holdoff.lab.simulation.NetworkSummary.Loop;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.simulation.SimulatedNetwork;
import dev.holdoff.loop.simulation.Simulator;
import dev.holdoff.model.Design;
import dev.holdoff.model.trigger.Trigger;
import dev.holdoff.model.trigger.TriggerPlugin;
import dev.holdoff.results.Json;
import dev.holdoff.results.ResultStatus;
import dev.holdoff.results.TraceFormat;
import dev.holdoff.scenario.NetworkScenario;
import dev.holdoff.scenario.ScenarioSource;
import dev.holdoff.scenario.plugin.Plugins;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Loops on a medium, from the scenario to the summary. The sizes expected are from an independent simulation in NumPy, to about 2%. */
class NetworkSimulationTest {
    private static NetworkSummary simulate(int runs, String... settings) {
        NetworkScenario scenario = Examples.source("paper", "run.ticks=600", "trigger.policy=always")
                .with(List.of(settings))
                .resolveNetwork();
        scenario.requireRunnable();
        return NetworkSimulation.of(scenario, Effort.unwatched(runs, 2)).summary();
    }

    private static double meanOfBound(NetworkSummary summary) {
        return summary.loops().stream().mapToDouble(Loop::ofBound).average().orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"age, 5, 1.02", "error_size, 8, 0.905", "error_size, 9, 0.99", "value, 9, 0.902", "value, 10, 1.04"})
    void aPriorityGivesTheReferenceSize(String priority, int loops, double size) {
        NetworkSummary summary =
                simulate(300, "loops=" + loops, "medium={access: priority, priority: " + priority + "}");

        assertThat(meanOfBound(summary)).isCloseTo(size, within(0.025));
        assertThat(summary.medium().utilization()).isEqualTo(1);
        assertThat(summary.guaranteed()).isFalse();
    }

    @Test
    void roundRobinCarriesThreeLoopsAndNotFour() {
        NetworkSummary three = simulate(50, "loops=3");

        assertThat(three.objective()).isEqualTo(Verdict.MET);
        assertThat(three.guaranteed()).isTrue();
        assertThat(three.loops().get(1).deniedFraction()).isEqualTo(2.0 / 3);
        assertThat(simulate(50, "loops=4").objective()).isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void onALosslessLinkTheAgeUnderRoundRobinCountsUpToTheNextTurn() {
        Loop loop = simulate(2, "loops=4", "channel={bernoulli: 0}").loops().get(2);

        assertThat(loop.meanAge()).isEqualTo(1.5);
        assertThat(loop.longestAge()).isEqualTo(3);
    }

    @Test
    void alohaHasTheTextbooksThroughput() {
        NetworkSummary summary = simulate(
                200, "loops=4", "plant.a=1.01", "channel={bernoulli: 0}", "medium={access: aloha, persistence: 0.3}");
        double alone = Math.pow(0.7, 3);

        assertThat(summary.medium().load()).isCloseTo(4 * 0.3, within(0.015));
        assertThat(summary.medium().utilization()).isCloseTo(4 * 0.3 * alone, within(0.008));
        assertThat(summary.medium().collisions()).isCloseTo(1 - alone, within(0.008));
        assertThat(summary.loops().get(0).collidedFraction()).isCloseTo(0.3 * (1 - alone), within(0.008));
    }

    /** The link alone is harmless in each, and the noise too small for any run to near the bound. The mean size is bounded only if a² times the rate of going unserved is under 1. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                // An eighth of the packets collide.
                "3 | 0 | {access: aloha, slots: 8, persistence: 1} | {} | true | UNDECIDED",
                "2 | 0 | {access: aloha, slots: 8, persistence: 1} | {} | true | MET",
                "1.5 | 0 | {access: aloha, slots: 8, persistence: 1} | {} | false | MET",
                // A loss costs two ticks.
                "3 | 2% | {access: round_robin} | {} | true | UNDECIDED",
                "2 | 2% | {access: round_robin} | {} | true | MET",
                "1.5 | 2% | {access: round_robin} | {} | false | MET",
                // The first loop takes the slot on an eighth of the ticks, however much the second needs it.
                "3 | 0 | {access: priority, priority: 1} | {trigger: {policy: periodic, every: 8}} | true | UNDECIDED",
                // Nor does it help that this priority reads the error, since it falls as the error grows.
                "3 | 0 | {access: priority, priority: -error_size} | {trigger: {policy: periodic, every: 8}} | true | UNDECIDED",
                "3 | 0 | {access: priority, priority: age - 1000 * bound} | {trigger: {policy: periodic, every: 8}, objective: {rate: 0.98, bound: 1}} | true | UNDECIDED",
                // The older loop keeps the slot through its own bursts, unless the other's error takes it away.
                "3 | 0 | {access: priority, priority: age} | {plant: {a: 0.5, noise_variance: 1e-12, initial_state: 0}, channel: {bernoulli: 20%}} | true | UNDECIDED",
                "3 | 0 | {access: priority, priority: abs(state - estimate)} | {plant: {a: 0.5, noise_variance: 1e-12, initial_state: 0}, channel: {bernoulli: 20%}} | false | MET",
                "3 | 0 | {access: priority, priority: age + error_size} | {trigger: {policy: periodic, every: 8}} | false | MET",
                "3 | 0 | {access: priority, priority: age} | {trigger: {policy: periodic, every: 8}} | false | MET"
            })
    void theTailsCountDenialsAndCollisions(
            double a, String loss, String medium, String first, boolean heavy, Verdict verdict) {
        SimulationSummary second = simulate(
                        400,
                        "run.ticks=64",
                        "plant={a: " + a + ", noise_variance: 1e-12, initial_state: 0}",
                        "controller={closed_loop: 0}",
                        "channel={bernoulli: " + loss + "}",
                        "medium=" + medium,
                        "loops=[" + first + ", {trigger: {policy: rule, when: age > 0}}]")
                .loops()
                .get(1)
                .summary();

        assertThat(second.heavyTails()).isEqualTo(heavy);
        assertThat(second.objective()).isEqualTo(verdict);
    }

    /** The neighbour's bursts last a little longer, but are too rare to matter. The loop's own are not. */
    @Test
    void underAgeALoopsOwnBurstsStillCount() {
        Experiment second = Examples.source(
                        "paper",
                        "plant={a: 2, noise_variance: 1, initial_state: 0}",
                        "controller={closed_loop: 0}",
                        "objective.bound=3",
                        "channel={bernoulli: 20%}",
                        "medium={access: priority, priority: age}",
                        "loops=[{channel: {drop: [0, 1], when_silent: [[0.999, 0.79], [0.001, 0.21]], when_sending: [[0.999, 0.79], [0.001, 0.21]]}}, {}]")
                .resolveNetwork()
                .network()
                .loops()
                .get(1);

        assertThat(Verdict.tailsMayHideViolation(Tails.asServed(second, 1, 0.5, 0)))
                .isFalse();
        assertThat(Verdict.tailsMayHideViolation(second, 1, 0.5, 0)).isTrue();
    }

    @Test
    void theVerdictForAllIsTheWorstLoopsAndTheCostsAddUp() {
        NetworkSummary summary = simulate(
                60,
                "controller={lqr: {q: 1, r: 1}}",
                "loops=[{name: easy}, {name: hard, objective: {rate: 0.98, bound: 1}}]");

        assertThat(summary.loops().stream().map(loop -> loop.summary().objective()))
                .containsExactly(Verdict.MET, Verdict.VIOLATED);
        assertThat(summary.objective()).isEqualTo(Verdict.VIOLATED);
        assertThat(summary.nearestLoop()).isEqualTo("hard");
        assertThat(summary.guaranteed()).isFalse();
        assertThat(summary.lqrCost())
                .isEqualTo(summary.loops().get(0).summary().lqrCost()
                        + summary.loops().get(1).summary().lqrCost());
    }

    @Test
    void theMediumIsCountedOverItsOwnSecondHalfWhenALoopStopsOrOverflows() {
        NetworkSummary stopped = simulate(4, "loops=[{events: [{tick: 100, stop: true}]}, {}]");
        NetworkSummary starved =
                simulate(4, "loops=2", "run.ticks=4000", "medium={access: schedule, schedule: [2, []]}");

        assertThat(stopped.medium().utilization()).isEqualTo(0.5);
        assertThat(starved.medium().utilization()).isEqualTo(0.5);
        assertThat(starved.status()).isEqualTo(ResultStatus.DIVERGED);
        assertThat(starved.reason()).endsWith("(loop 1)");
        assertThat(starved.objective()).isEqualTo(Verdict.VIOLATED);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "medium={access: priority, priority: sqrt(20 - tick)} | (loop a)",
                "loops.b.trigger={policy: rule, when: sqrt(20 - tick) > 1} | (loop b)"
            })
    void aFailureNamesItsLoopOnce(String setting, String loop) {
        NetworkSummary summary = simulate(4, "loops=[{name: a}, {name: b}]", setting);

        assertThat(summary.status()).isEqualTo(ResultStatus.FAILED);
        assertThat(summary.reason()).contains("tick 21").endsWith(loop).containsOnlyOnce("(loop");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "error_size < 3 | -value",
                "tick > 0 | -age",
                "state_size < bound | -state_size",
                "state(1) > 0 | exp(1000 * age)",
                "sin(tick) > 0.9 | 1"
            })
    void theGuardHoldsAgainstHostileRulesAndPriorities(String rule, String priority) {
        String[] hostile = {
            "loops=3",
            "trigger={policy: rule, when: '" + rule + "'}",
            "medium={access: priority, priority: '" + priority + "'}"
        };
        NetworkSummary guarded = simulate(
                150,
                Stream.concat(Stream.of(hostile), Stream.of("trigger.guard=true"))
                        .toArray(String[]::new));

        assertThat(guarded.guaranteed()).isTrue();
        assertThat(guarded.objective()).isNotEqualTo(Verdict.VIOLATED);
        assertThat(guarded.loops()).allMatch(loop -> loop.ofBound() < 1);
        assertThat(simulate(150, hostile).objective()).isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void eachLoopHasAPluginTriggerOfItsOwn() {
        TriggerPlugin counting = new TriggerPlugin() {
            @Override
            public String name() {
                return "counting";
            }

            @Override
            public Supplier<Trigger> prepare(Design design, Map<String, Double> parameters) {
                return () -> {
                    int[] asked = {0};
                    return now -> ++asked[0] % 2 == 0;
                };
            }
        };
        NetworkScenario scenario = Examples.source(
                        "paper", "run.ticks=100", "trigger.policy=counting", "loops=2", "medium.access=priority")
                .with(List.of("medium.priority=1"))
                .with(new Plugins(List.of(counting), List.of(), false))
                .resolveNetwork();

        // Both wish on the same ticks, and the first wins every tie.
        assertThat(NetworkSimulation.of(scenario, Effort.unwatched(3, 1))
                        .summary()
                        .loops())
                .extracting(Loop::wishedFraction, Loop::deniedFraction)
                .containsExactly(tuple(0.5, 0.0), tuple(0.5, 0.5));
    }

    @Test
    void noFigureDependsOnTheThreads() {
        NetworkScenario scenario = Examples.source(
                        "radio", "run.ticks=80", "trigger={policy: always}", "medium.access=csma")
                .resolveNetwork();

        assertThat(Stream.of(1, 3)
                        .map(threads -> Json.line(NetworkSimulation.of(scenario, Effort.unwatched(160, threads))
                                        .summary())
                                .replaceAll("second\":[^,}]*", ""))
                        .distinct())
                .hasSize(1);
    }

    /** With a slot for each, a loop among others must have the very trace that its own file gives it alone. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "pendulum-remote | trigger.guard=true",
                "tanks | run.seed=3",
                "cart-pole | run.seed=3",
                "cruise-control | run.seed=3",
                "disturbed | run.seed=3",
                "rules/dynamic | run.seed=3",
                "paper | channel.feedback=none",
                "paper | actuator_channel.bernoulli=20%",
                "paper | plant.actual.a=1.12"
            })
    void aLoopKeepsEveryFeature(String example, String setting) {
        String whole = Examples.source(example, setting).resolve().toYaml().replace("version: 1\n", "");
        String period = whole.replaceFirst("(?s).*\n  period: (\\S+).*", "$1");
        NetworkScenario scenario = ScenarioSource.parse(
                        "s.yaml",
                        Examples.source("paper", "run.period=" + period)
                                        .resolve()
                                        .toYaml()
                                + "medium: {access: priority, slots: 3}\nloops:\n  - {}\n  - name: it\n    copies: 2\n"
                                + whole.indent(4))
                .resolveNetwork();
        NetworkScenario stored =
                ScenarioSource.parse("r.yaml", scenario.toYaml()).resolveNetwork();
        Experiment alone = ScenarioSource.parse(
                        "it.yaml", scenario.loops().get(2).toYaml())
                .resolve()
                .experiment();
        TraceFormat format = TraceFormat.of(alone);
        List<String> expected = new ArrayList<>();
        new Simulator(alone).loop(0).trace(900, row -> expected.add(format.format(row)));

        for (NetworkScenario each : List.of(scenario, stored)) {
            List<String> rows = new ArrayList<>();
            SimulatedNetwork.prepare(each.network()).apply(Runs.LIVE).trace(900, (loop, row) -> {
                if (loop == 2) {
                    rows.add(format.format(row));
                }
            });
            assertThat(rows).hasSize(901).isEqualTo(expected);
        }
        assertThat(alone.run().seed()).isNotIn(1L, 3L);
    }
}
