package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A user's own trigger, from the command line. */
class RuleIT {
    @TempDir
    Path folder;

    @Test
    void theDashboardAndTheReportShowBothSidesOfARule() throws Exception {
        String words = "--set trigger.policy=rule --set trigger.when=m<error_size||age>20 "
                + "--set trigger.memory.m.next=9*received+0.9*m --out out --http 0 --set run.ticks=100000";
        try (Browser browser = new Browser();
                Call run = Call.holdoff(folder, "run", Launch.PAPER, words)) {
            String url = run.awaitErr("dashboard at (\\S+)");
            browser.driver.get(url);
            browser.awaitText("#criterion-title", "The rule sends when m<error_size||age>20");
            Launch.until(() -> browser.pixels("lookahead", "blue") > 20 && browser.pixels("lookahead", "green") > 20);
            JsonNode points = Web.json(url + "api/live?since=0&limit=50").get("points");
            browser.find("#stop button").click();
            browser.awaitText("#status", "has ended");
            run.exits(0);
            assertThat(browser.console()).isEmpty();

            Csv trace = new Csv(folder.resolve("out/trace.csv"));
            int last = points.get("tick").size() - 1;
            int tick = points.get("tick").get(last).asInt();
            assertThat(points.get("statistic").get(last).asDouble()).isEqualTo(trace.get(tick, "rule_left"));
            assertThat(points.get("level").get(last).asDouble()).isEqualTo(trace.get(tick, "rule_right"));
            assertThat(Files.readString(folder.resolve("out/report.html")))
                    .contains("The rule sends when m&lt;error_size||age&gt;20", ">error_size<");
        }
    }

    @Test
    void aPluginsParameterIsTunedToWhatTheSameRuleSends() throws Exception {
        String words = PluginIT.jar(folder, UnaryOperator.identity())
                + "--set trigger.policy=age --over trigger.parameters.max_age=1:30 --gallery "
                + "--set run.ticks=500 --runs 300 --json --out out";
        JsonNode policies = Call.holdoff(folder, "tune", Launch.PAPER, words)
                .exits(0)
                .json()
                .get("policies");
        JsonNode rule = policies.get(policies.size() - 2);
        JsonNode plugin = policies.get(policies.size() - 1);

        assertThat(rule.get("name").asText()).isEqualTo("rule age");
        assertThat(plugin.get("name").asText()).isEqualTo("age");
        assertThat(plugin.get("steady_fraction").asDouble())
                .isCloseTo(rule.get("steady_fraction").asDouble(), withinPercentage(1));
    }
}
