package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;

class DashboardIT {
    @TempDir
    Path folder;

    @Test
    void thePlotsFillAnOutageShowsAsDropsTheStateRecoversAndThePictureStays() throws Exception {
        // The channel itself drops nothing, and the period leaves room for a browser on a busy machine.
        String words =
                "--out out --http 0 --set run.period=40ms --set plant.initial_state=5 --set channel.drop=[0,0,0,0]";
        try (Browser browser = new Browser();
                Launch run = Launch.holdoff(folder, "run", Launch.PAPER, words)) {
            String url = run.awaitErr("dashboard at (\\S+)");
            Csv.awaitRows(folder.resolve("out/trace.csv"), 20);
            browser.driver.get(url);
            browser.awaitText("#status", "Running");
            for (String plot : List.of("state", "lookahead", "size", "channel", "fraction", "timing")) {
                Launch.until(() -> browser.pixels(plot, "blue") > 20);
            }
            browser.awaitText("#proxy .health", "up");
            long dropsBefore = browser.pixels("packets", "red");

            browser.find("#outage input").clear();
            browser.find("#outage input").sendKeys("45");
            browser.find("#outage button").sendKeys(Keys.ENTER);
            browser.awaitText("#events", "outage 45");
            int start = Web.json(url + "api/live").at("/events/0/tick").asInt();
            Launch.until(() -> browser.pixels("packets", "red") > dropsBefore + 100);
            assertThat(browser.pixels("state", "violet")).isPositive();
            // How long the state takes to come back depends on how far it got.
            Launch.until(() -> Web.json(url + "api/live?since=" + (start + 46))
                    .at("/points/x_1")
                    .valueStream()
                    .anyMatch(x -> Math.abs(x.asDouble()) < 3));

            browser.find("#stop button").click();
            browser.awaitText("#status", "has ended");
            run.exits(0);
            Csv trace = new Csv(folder.resolve("out/trace.csv"));
            assertThat(trace.column("received").skip(start).limit(45).sum()).isZero();

            browser.find("#theme").click();
            browser.driver.manage().window().setSize(new Dimension(390, 800));
            Launch.until(() -> (Boolean)
                    browser.driver.executeScript("return document.documentElement.scrollWidth <= innerWidth"));
            Launch.until(() -> browser.pixels("state", "blue") > 20);
            assertThat(browser.driver.executeScript(
                            "return import('./page.js').then(page => [0.00149, -1234].map(x => page.brief(x)))"))
                    .isEqualTo(List.of("0.00149", "−1,230"));
            assertThat(browser.console()).isEmpty();
        }
    }

    @Test
    void aPlantThatTellsOnlyItsOutputIsNotDrawnAsTrueAndTakesASetPointByName() throws Exception {
        String words = "--out out --http 0 --set run.period=20ms --set plant.initial_state=5"
                + " --set plant.measurement_variance=0.1 --plant ";
        try (Browser browser = new Browser();
                ScriptedPlant plant = new ScriptedPlant(
                        reply -> reply.addOutput(reply.getState(0)).clearState());
                Call run = Call.holdoff(folder, "run", Launch.PAPER, words + plant.address())) {
            browser.driver.get(run.awaitErr("dashboard at (\\S+)"));
            browser.awaitText("#state", "estimated state");
            Launch.until(() -> browser.pixels("measurement", "amber") > 20);
            assertThat(browser.pixels("measurement", "blue")).isZero();

            browser.find("#setpoint input").clear();
            browser.find("#setpoint input").sendKeys("7", Keys.ENTER);
            browser.awaitText("#answer", "It takes effect");
            browser.awaitText("#events", "7");
            browser.find("#stop button").click();
            run.exits(0);

            assertThat(browser.console()).isEmpty();
            assertThat(folder.resolve("out/scenario.yaml")).content().contains("setpoint: 7.0}");
        }
    }

    @Test
    void aDelayThatIsAddedOnThePageIsPlottedRecordedAndRemoved() throws Exception {
        String words = "--out out --http 0 --set run.period=20ms --set trigger.policy=always"
                + " --set plant.measurement_variance=0.1";
        try (Browser browser = new Browser();
                Call run = Call.holdoff(folder, "run", Launch.PAPER, words)) {
            String url = run.awaitErr("dashboard at (\\S+)");
            browser.driver.get(url);
            browser.awaitText("#status", "Running");
            browser.awaitText("#size", "floor");
            Launch.until(() -> browser.pixels("measurement", "amber") > 20);
            assertThat(browser.find("#link-card").isDisplayed()).isFalse();

            browser.find("#delay button").click();
            browser.awaitText("#events", "added delay 60ms");
            browser.awaitText("#link", "packets in flight");
            Launch.until(() -> browser.pixels("link", "blue") > 20);
            Launch.until(() -> Web.json(url + "api/live")
                    .at("/points/in_flight")
                    .valueStream()
                    .anyMatch(count -> count.asInt() == 3));
            browser.find("#remove-delay").click();
            browser.awaitText("#events", "delay removed");
            browser.find("#stop button").click();
            run.exits(0);

            assertThat(browser.console()).isEmpty();
            assertThat(folder.resolve("out/events.csv")).content().contains("delay,60ms,api", "delay,0ms,api");
            assertThat(folder.resolve("out/scenario.yaml")).content().contains("delay: 60ms}", "delay: 0ms}");
            assertThat(folder.resolve("out/summary.json")).content().contains("overdue_samples");
            assertThat(folder.resolve("out/report.html"))
                    .content()
                    .contains("packets in flight", "The measurement y", "floor");
        }
    }
}
