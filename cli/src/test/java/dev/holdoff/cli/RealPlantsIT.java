package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

class RealPlantsIT {
    private static final String TANKS = Launch.example("tanks.yaml");
    private static final String CART_POLE = Launch.example("cart-pole.yaml");

    @TempDir
    Path folder;

    @Test
    void theTanksGiveTheSimulatedTraceAndTheirStepsFiguresAreThoseOfIt() throws Exception {
        try (Call run = Call.holdoff(
                folder, "run", TANKS, "--out out --json --set run.clock=lockstep --set channel.delay=200ms")) {
            JsonNode lower = run.exits(0).json().at("/steps/1");

            Simulated.assertSameTrace(folder.resolve("out"));
            double[] level = new Csv(folder.resolve("out/trace.csv"))
                    .column("x_2")
                    .skip(200)
                    .toArray();
            assertThat(lower.get("overshoot").asDouble())
                    .isCloseTo((Arrays.stream(level).max().orElseThrow() - 12) / 2, within(1e-12));
            assertThat(lower.get("settling")).isNotEmpty().allSatisfy(settling -> {
                double reach = 2 * settling.get("band").asDouble();
                int lastOutside = IntStream.range(0, level.length)
                        .filter(k -> Math.abs(level[k] - 12) > reach)
                        .max()
                        .orElseThrow();
                assertThat(settling.get("seconds").asDouble()).isCloseTo(0.1 * (lastOutside + 1), within(1e-9));
            });
            assertThat(folder.resolve("out/report.html"))
                    .content()
                    .contains("lower from 10 to 12: overshoot", "The step on tick 200");
            assertThat(folder.resolve("out/state.svg")).content().contains(">upper<", ">lower<");
        }
    }

    @Test
    void aValueThatIsNoNumberEndsTheRunWithItsEquationAndTick() throws Exception {
        try (Call run = Call.holdoff(
                folder, "run", TANKS, "--out out --set run.clock=lockstep --set events=[{tick:\t30,kick:\t[-20,0]}]")) {
            assertThat(run.exits(1).err()).contains("between", "tick 31");
            assertThat(new Csv(folder.resolve("out/trace.csv")).size()).isEqualTo(31);
        }
    }

    @Test
    void onThePageASetPointMovesTheCartAndAnOutageTopplesThePole() throws Exception {
        try (Browser browser = new Browser();
                Call run = Call.holdoff(
                        folder,
                        "run",
                        CART_POLE,
                        "--out out --http 0 --set run.ticks=20000 --set run.late_input=planned --set plant.fails_when=abs(angle)>1")) {
            String url = run.awaitErr("dashboard at (\\S+)");
            browser.driver.get(url);
            browser.awaitText("#status", "Running");
            browser.awaitText("#signals", "position");
            assertThat(Web.post(url + "api/events", "{\"setpoint\": [0, 0, 0.5, 0]}")
                            .body())
                    .contains("cannot hold");

            browser.find("#setpoint input").clear();
            browser.find("#setpoint input").sendKeys("0.5", Keys.ENTER);
            browser.awaitText("#events", "position = 0.5");
            Launch.until(() -> Web.metric(url, "holdoff_state", "") > 0.4);
            browser.find("#outage input").clear();
            browser.find("#outage input").sendKeys("150", Keys.ENTER);
            browser.awaitText("#fall", "The plant fell on tick");
            browser.find("#stop button").click();

            assertThat(run.exits(0).out())
                    .contains("the plant fell on tick", "position from 0 to 0.5", "force was at a limit");
            assertThat(browser.console()).isEmpty();
            assertThat(folder.resolve("out/events.csv")).content().contains("setpoint,0.5 0.0 0.0 0.0,api");
        }
    }
}
