package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The guard and the heartbeat, in real processes. */
class SafeguardsIT {
    private static final String ALL_THREE =
            "--set trigger.policy=value --set trigger.price=60 --set trigger.guard=true --set trigger.max_silence=14 ";

    @TempDir
    Path folder;

    @Test
    void aLockstepRunGivesTheSimulatorsTraceAndCountsEachCause() throws Exception {
        JsonNode summary = runAndSimulate(ALL_THREE);
        Csv trace = new Csv(folder.resolve("live/trace.csv"));
        long forced = (long) trace.column("forced").sum();
        long heartbeats = (long) trace.column("heartbeat").sum();
        long wanted = trace.column("value").filter(value -> value >= 60).count();
        assertThat(List.of(forced, heartbeats, wanted)).doesNotContain(0L);
        assertThat(summary.get("forced").asLong()).isEqualTo(forced);
        assertThat(summary.get("heartbeats").asLong()).isEqualTo(heartbeats);
        assertThat(summary.get("sent").asLong()).isEqualTo(forced + heartbeats + wanted);
        assertThat(Files.readString(folder.resolve("live/report.html")))
                .contains(
                        "Value of a packet",
                        forced + " forced by the guard",
                        "sent by the policy: " + wanted + "<",
                        "forced by the guard: " + forced + "<",
                        "heartbeat: " + heartbeats + "<");
    }

    @Test
    void soDoesAPluginUnderTheGuard() throws Exception {
        JsonNode summary = runAndSimulate(PluginIT.jar(folder, UnaryOperator.identity())
                + "--set trigger.policy=age --set trigger.parameters.max_age=15 --set trigger.guard=true ");
        assertThat(summary.get("forced").asLong())
                .isPositive()
                .isLessThan(summary.get("sent").asLong());
        assertThat(summary.has("heartbeats")).isFalse();
    }

    @Test
    void theDashboardAndTheMetricsShowTheNumberTheMarginAndTheCounts() throws Exception {
        String words = ALL_THREE + "--out out --http 0 --json --set run.period=10ms --set run.ticks=100000";
        try (Browser browser = new Browser();
                Call run = Call.holdoff(folder, "run", Launch.PAPER, words)) {
            String url = run.awaitErr("dashboard at (\\S+)");
            browser.driver.get(url);
            Launch.until(() -> Web.metric(url, "holdoff_samples_forced_total", "") > 0
                    && Web.metric(url, "holdoff_heartbeats_total", "") > 0);
            assertThat(Web.metric(url, "holdoff_trigger_level", "")).isEqualTo(60);
            assertThat(Web.metric(url, "holdoff_trigger_statistic", "")).isFinite();
            assertThat(Web.metric(url, "holdoff_guard_margin", "")).isFinite();
            assertThat(Web.metric(url, "holdoff_lookahead", "")).isNaN();
            JsonNode points = Web.json(url + "api/live?since=0&limit=50").get("points");
            assertThat(points.get("lookahead")).isNotEmpty().allMatch(JsonNode::isNull);

            browser.awaitText("#criterion-title", "Value of a packet: from the price 60");
            for (String plot : List.of("lookahead", "guard")) {
                Launch.until(() -> browser.pixels(plot, "blue") > 20);
            }
            Launch.until(() -> browser.pixels("packets", "ink") > 20);
            browser.find("#stop button").click();
            browser.awaitText("#status", "has ended");
            JsonNode summary = run.exits(0).json();
            assertThat(browser.find("#forced").getText()).endsWith(": " + summary.get("forced"));
            assertThat(browser.find("#heartbeats").getText()).endsWith(": " + summary.get("heartbeats"));
            assertThat(browser.console()).isEmpty();

            Csv trace = new Csv(folder.resolve("out/trace.csv"));
            for (int i = 1; i < points.get("tick").size(); i++) {
                assertThat(points.get("statistic").get(i).asDouble())
                        .isEqualTo(trace.get(points.get("tick").get(i).asInt(), "value"));
            }
        }
    }

    @Test
    void aRunExplainsItsChosenObjectiveAndRecordsIt() throws Exception {
        String words = "--set objective=null --set trigger.policy=budget --set run.ticks=50 --set run.clock=lockstep";
        Call run =
                Call.holdoff(folder, "run", Launch.PAPER, words + " --out live").exits(0);
        // 0.931 + ⅔ (1 − 0.931)
        assertThat(List.of(run.out(), Files.readString(folder.resolve("live/report.html"))))
                .allSatisfy(text -> assertThat(text).contains("Chosen rate: 0.977,", "Chosen bound: "));
        assertThat(Files.readString(folder.resolve("live/scenario.yaml"))).contains("rate: 0.977", "bound: ");
    }

    private JsonNode runAndSimulate(String trigger) throws Exception {
        String words = trigger + "--json --set run.ticks=600 --set run.clock=lockstep ";
        JsonNode summary = Call.holdoff(folder, "run", Launch.PAPER, words + "--out live")
                .exits(0)
                .json();
        Call.holdoff(folder, "simulate", Launch.PAPER, words + "--runs 30 --trace --out simulated")
                .exits(0);
        assertThat(folder.resolve("simulated/trace.csv")).hasSameBinaryContentAs(folder.resolve("live/trace.csv"));
        return summary;
    }
}
