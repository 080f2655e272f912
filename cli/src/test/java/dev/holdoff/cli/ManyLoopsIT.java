package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.holdoff.scenario.ScenarioSource;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Dimension;

/** Loops on one medium, in real processes. */
class ManyLoopsIT {
    private static final String FOUR =
            "--set loops=4 --set plant.initial_state=5 --set medium.access=csma --set medium.window=3 ";
    private static final List<String> NAMES = List.of("1", "2", "3", "4");

    @TempDir
    Path folder;

    private void assertTracesAreThoseOfTheSimulator(String run, String words) throws Exception {
        Call.holdoff(
                        folder,
                        "simulate",
                        folder.resolve(run + "/scenario.yaml").toString(),
                        words + "--runs 1 --trace --out sim")
                .exits(0);
        for (String name : NAMES) {
            assertThat(folder.resolve(run + "/loops/" + name + "/trace.csv"))
                    .hasSameTextualContentAs(folder.resolve("sim/loops/" + name + "/trace.csv"));
        }
    }

    @Test
    void runGivesTheSimulatorsTracesWithGuardedPluginsAndSumsThemUp() throws Exception {
        String jar = PluginIT.jar(folder, UnaryOperator.identity());
        String words =
                jar + "--set loops=4 --set plant.initial_state=5 --set medium.access=priority --set medium.slots=2"
                        + " --set trigger.policy=age --set trigger.parameters.max_age=6 --set trigger.guard=true"
                        + " --set run.ticks=1200 --set run.clock=lockstep --json --out out";
        JsonNode summary =
                Launch.holdoff(folder, "run", Launch.PAPER, words).exits(0).json();

        assertTracesAreThoseOfTheSimulator("out", jar);
        assertThat(summary.get("loops").findValuesAsText("name")).isEqualTo(NAMES);
        // The guard holds the loops too near their bound for one run to tell.
        assertThat(summary.get("objective").asText()).isEqualTo("undecided");
        double sent = 0;
        for (JsonNode loop : summary.get("loops")) {
            Csv trace = new Csv(folder.resolve("out/loops/" + loop.get("name").asText() + "/trace.csv"));
            sent += trace.column("sent").sum() - 1;
            assertThat(loop.get("denied").asDouble())
                    .isEqualTo(
                            trace.column("wished").sum() - trace.column("sent").sum());
        }
        assertThat(summary.at("/medium/utilization").asDouble()).isEqualTo(sent / 1200 / 2);
        assertThat(Files.readString(folder.resolve("out/report.html"))).contains("Who sent when", "Loop 4");
        assertThat(folder.resolve("out/loops/3/report.html")).exists();
    }

    /** A seventh of the packets collide, and a² is 9. So the mean square has no bound, though one run stays far under it. */
    @Test
    void aRunIsNotMetWhereRareBurstsOfCollisionsDecide() throws Exception {
        Path scenario = Files.writeString(folder.resolve("bursts.yaml"), """
                plant: {a: 3, noise_variance: 1e-12, initial_state: 0}
                controller: {closed_loop: 0}
                objective: {rate: 0.98, bound: 18}
                trigger: {policy: always}
                channel: {bernoulli: 0}
                run: {ticks: 1000, clock: lockstep}
                loops: 2
                medium: {access: aloha, slots: 7, persistence: 1}
                """);
        try (Call run = Call.holdoff(folder, "run", scenario.toString(), "--out out --json")) {
            JsonNode first = run.exits(0).json().at("/loops/0");

            assertThat(first.get("steady_mean_square").asDouble()).isLessThan(1e-3);
            assertThat(first.get("objective").asText()).isEqualTo("undecided");
        }
    }

    @Test
    void byHandTheThreeShareAFolderAndAFitTakesNoCollisionForALoss() throws Exception {
        String words = FOUR + "--set channel.drop=[0,0,0,0] --set run.ticks=1000 --set run.clock=lockstep --out out"
                + " --set plant.a=0.95 --set objective.bound=100 --set trigger.policy=always";
        try (ByHand loop = new ByHand(folder, words)) {
            JsonNode second = loop.playAll("").exits(0).json().at("/loops/1");

            assertTracesAreThoseOfTheSimulator("out", "");
            assertThat(second.get("objective").asText()).isEqualTo("met");
            assertThat(second.get("collided").asInt()).isPositive();
            assertThat(second.get("denied").asInt()).isPositive();
            for (String file : List.of("trace.csv", "channel.csv")) {
                JsonNode fit = Call.holdoff(
                                folder,
                                "fit",
                                folder.resolve("out/loops/2/" + file).toString(),
                                "--json")
                        .exits(0)
                        .json();
                assertThat(fit.get("lost").asInt()).isZero();
                assertThat(fit.get("packets")).isEqualTo(second.get("received"));
                assertThat(fit.get("silent").asInt())
                        .isEqualTo(1000 - second.get("sent").asInt());
            }
        }
    }

    @Test
    void aKilledProxyIsReplacedAndTheMetricsNameEachLoop() throws Exception {
        try (ByHand loop =
                new ByHand(folder, FOUR + "--set run.period=20ms --set run.ticks=100000 --set run.peer_timeout=60s")) {
            Launch controller = loop.start("controller", "");
            Launch proxy = loop.start("proxy", "");
            Launch sensor = loop.start("sensor", "");
            String url = ByHand.url(sensor);
            Launch.until(() -> Web.metric(url, "holdoff_samples_delivered_total", "loop=\"4\"") > 0);
            double lateBefore = Web.metric(url, "holdoff_late_grants_total", "");
            proxy.close();
            Launch.until(() -> Web.metric(url, "holdoff_late_grants_total", "") > lateBefore + 20);
            Launch second = loop.start("proxy", "");
            String medium = ByHand.url(second);
            for (String name : NAMES) {
                Launch.until(() -> Web.metric(medium, "holdoff_samples_delivered_total", "loop=\"" + name + "\"") > 0);
            }
            assertThat(Web.post(url + "api/events?loop=9", "{\"stop\": true}").statusCode())
                    .isEqualTo(404);
            assertThat(Web.post(url + "api/events", "{\"stop\": true}").statusCode())
                    .isEqualTo(200);

            JsonNode summary = sensor.exits(0).json();
            assertThat(summary.get("kept_time").asBoolean()).isFalse();
            assertThat(summary.get("loops"))
                    .allMatch(each -> each.at("/restarts/proxy").asInt() == 1);
            second.exits(0);
            controller.exits(0);
        }
    }

    @Test
    void aPeerOfOneLoopAndAnOutsidePlantAreRefused() throws Exception {
        try (ByHand loop = new ByHand(folder, "--set run.clock=lockstep")) {
            ByHand.url(loop.startReleased("0.2.0", "controller"));

            assertThat(loop.play("sensor", "--set loops=2").exits(2).err())
                    .contains("refused the controller", "lacks a feature that this scenario needs (medium)");
        }
        assertThat(Call.holdoff(folder, "run", Launch.PAPER, "--set loops=2 --plant 127.0.0.1:" + Launch.freeUdpPort())
                        .exits(2)
                        .err())
                .contains("--plant names the plant of a single loop");
    }

    @Test
    void thePageShowsWhoSentWhenAndKicksTheLoopThatWasPicked() throws Exception {
        String words = FOUR + "--set run.period=20ms --set run.ticks=100000 --out out --http 0";
        try (Browser browser = new Browser();
                Call run = Call.holdoff(folder, "run", Launch.PAPER, words)) {
            browser.driver.get(run.awaitErr("dashboard at (\\S+)"));
            browser.awaitText("#medium-title", "CSMA with a window of 3");
            Launch.until(() -> browser.pixels("medium", "green") > 20);

            browser.find("#medium a:nth-child(3)").click();
            browser.awaitText("#controls-title", "Disturb loop 3");
            browser.awaitText("#status", "Running");
            browser.find("#kick button").click();
            browser.awaitText("#events", "kick");
            browser.find("#stop button").click();
            browser.awaitText("#status", "has ended");
            run.exits(0);

            for (String name : NAMES) {
                assertThat(Files.readString(folder.resolve("out/loops/" + name + "/events.csv"))
                                .contains("kick"))
                        .isEqualTo(name.equals("3"));
            }
            assertThat(ScenarioSource.read(folder.resolve("out/scenario.yaml"))
                            .resolveNetwork()
                            .network()
                            .loops())
                    .map(each -> each.events().size())
                    .containsExactly(1, 1, 2, 1);
            browser.driver.manage().window().setSize(new Dimension(390, 800));
            Launch.until(() -> (Boolean)
                    browser.driver.executeScript("return document.documentElement.scrollWidth <= innerWidth"));
            assertThat(browser.console()).isEmpty();
        }
    }
}
