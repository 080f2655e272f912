package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.simulation.Simulator;
import dev.holdoff.results.Json;
import dev.holdoff.results.TraceFormat;
import dev.holdoff.scenario.ScenarioSource;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Imperfect feedback and a lossy link to the actuator, as a user meets them. */
class ReturnLinksIT {
    private static final String LINKS = " --set channel.feedback=[[0.9,0.7,0.3,0.1],[0.1,0.3,0.7,0.9]]"
            + " --set actuator_channel.bernoulli=20% --set run.late_input=planned --set plant.initial_state=5";

    @TempDir
    Path folder;

    @Test
    void threeProcessesInLockstepGiveTheSimulatorsTraceAndCountTheLossesApart() throws Exception {
        String words = "--out out --http 0 --json --set run.clock=lockstep --set run.ticks=300 --set channel.delay=10ms"
                + " --set trigger.guard=true --set objective.bound=40" + LINKS;
        try (Launch run = Launch.holdoff(folder, "run", Launch.PAPER, words)) {
            run.exits(0);
        }
        Experiment experiment = ScenarioSource.read(folder.resolve("out/scenario.yaml"))
                .resolve()
                .experiment();
        TraceFormat format = TraceFormat.of(experiment);
        List<String> expected = new ArrayList<>(List.of(format.header()));
        new Simulator(experiment).loop(0).trace(300, row -> expected.add(format.format(row)));
        JsonNode summary = Json.valueOrText(Files.readString(folder.resolve("out/summary.json")));

        assertThat(Files.readAllLines(folder.resolve("out/trace.csv"))).isEqualTo(expected);
        assertThat(summary.get("late_inputs").asLong()).isZero();
        assertThat(summary.get("lost_inputs").asDouble())
                .isGreaterThan(30)
                .isEqualTo(new Csv(folder.resolve("out/trace.csv"))
                        .column("input_lost")
                        .sum());
        assertThat(folder.resolve("out/report.html")).content().contains("input lost");
    }

    @Test
    void theDashboardShowsTheLostInputsAndOnlyTheBelief() throws Exception {
        try (Browser browser = new Browser();
                Call run =
                        Call.holdoff(folder, "run", Launch.PAPER, "--out out --http 0 --set run.period=20ms" + LINKS)) {
            String url = run.awaitErr("dashboard at (\\S+)");
            browser.driver.get(url);
            browser.awaitText("#input-link", "lost");
            browser.awaitText("#channel-title", "hidden channel state");
            browser.driver.executeScript("document.getElementById('input-1').scrollIntoView()");
            Launch.until(() -> browser.pixels("input-1", "red") > 20);
            Launch.until(() -> browser.pixels("channel", "blue") > 20);

            assertThat(Web.metric(url, "holdoff_lost_inputs_total", "")).isPositive();
            assertThat(Web.json(url + "api/live").at("/channel/state")).isEmpty();
            assertThat(browser.console()).isEmpty();
            browser.find("#stop button").click();
            run.exits(0);
        }
    }

    @Test
    void manyLoopsShowTheLostInputsAlsoOfALoopThatIsNotTheWorst() throws Exception {
        Files.writeString(folder.resolve("loops.yaml"), """
                plant: {a: 0.5, noise_variance: 1, initial_state: 1}
                controller: {closed_loop: 0.4}
                objective: {rate: 0.98, bound: 1000}
                channel: {bernoulli: 0}
                trigger: {policy: rule, when: age >= 2, guard: true}
                run: {ticks: 20, clock: lockstep}
                loops:
                  - {name: wired, objective: {rate: 0.98, bound: 3}}
                  - {name: cut, actuator_channel: {bernoulli: 1}}
                """);
        Call.holdoff(folder, "simulate", "loops.yaml", "--runs 5 --out one").exits(0);
        Call.holdoff(folder, "simulate", "loops.yaml", "--runs 5 --out grid --vary run.seed=1,2")
                .exits(0);
        try (Call run = Call.holdoff(folder, "run", "loops.yaml", "--out live --http 0")) {
            assertThat(run.exits(0).out()).contains("denied; 20 inputs lost");
            assertThat(run.err()).contains("every input to arrive; see holdoff analyze (loop cut)");
        }

        assertThat(folder.resolve("one/report.html")).content().contains("lost 100% in loop cut");
        assertThat(folder.resolve("grid/sweep.csv")).content().containsPattern(",1\\.0,2,\\d,wired,");
    }

    @Test
    void onASharedMediumTheProofOutlivesImperfectFeedbackButNotLostInputs() throws Exception {
        JsonNode loops = Call.of(List.of(
                        "analyze",
                        Path.of("../examples/paper.yaml").toAbsolutePath().toString(),
                        "--json",
                        "--set=channel.feedback=none",
                        "--set=trigger.guard=true",
                        "--set=loops=[{name: wired}, {name: lossy, actuator_channel: {bernoulli: 0.1}}]"))
                .exits(0)
                .json()
                .get("loops");

        assertThat(loops.at("/0/guaranteed").asBoolean()).isTrue();
        assertThat(loops.at("/1/no_guarantee").asText()).contains("actuator_channel");
        assertThat(loops.at("/1/schedule_mean").isNull()).isTrue();
    }
}
