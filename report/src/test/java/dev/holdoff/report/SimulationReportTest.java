package dev.holdoff.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.lab.Examples;
import dev.holdoff.lab.simulation.Effort;
import dev.holdoff.lab.simulation.Simulation;
import dev.holdoff.lab.simulation.SimulationFiles;
import dev.holdoff.lab.sweep.Grid;
import dev.holdoff.lab.sweep.LocalEngine;
import dev.holdoff.lab.sweep.Sweep;
import dev.holdoff.lab.sweep.SweepFolder;
import dev.holdoff.report.plot.Figure;
import dev.holdoff.results.ResultFolder;
import dev.holdoff.scenario.Scenario;
import dev.holdoff.scenario.ScenarioSource;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulationReportTest {
    private static final int RUNS = 30;

    @TempDir
    Path folder;

    @Test
    void aGuaranteeIsShownBesideTheVerdict() {
        assertThat(simulated("paper", "trigger.policy=budget", "run.ticks=500")).containsPattern("Guaranteed +yes");
    }

    @Test
    void aRunThatIsTooShortIsToldHowLongToBe() {
        assertThat(simulated("paper", "run.ticks=413")).contains("too short", "414");
    }

    @Test
    void fallsAreShownAsAShareOfTheRuns() {
        assertThat(simulated("cart-pole", "run.ticks=900", "events=[{tick: 300, outage: 150}]"))
                .contains("% of the runs", "ended far from the set point", "plant.fails_when")
                .doesNotContain("fell");
        assertThat(simulated(
                        "cart-pole",
                        "run.ticks=900",
                        "events=[{tick: 300, outage: 150}]",
                        "plant.fails_when=abs(angle) > 1"))
                .contains("abs(angle) > 1", ") fell")
                .doesNotContain("far from");
    }

    @Test
    void theChoiceIsExplainedInSecondsAndStandardDeviations() {
        // Without loss the variance is 1 / (1 − 0.8²) = (5/3)².
        assertThat(choices(
                        "objective=null",
                        "channel.bernoulli=0",
                        "controller.closed_loop=0.8",
                        "plant.noise_variance=1",
                        "run.period=1s"))
                .contains("Chosen rate: 0.9333", "halve every 10 s", "settles at 1.67 for x", "within 2.89 for x");
        assertThat(choices()).isBlank();
    }

    @Test
    void theMapOfASweepShowsItsInvalidPoints() throws Exception {
        sweep(Examples.source("paper", "run.ticks=100"), "plant.a=-1.1,3,=1+1", "trigger.lookahead=1:3");
        assertThat(folder.resolve("out/map-objective.svg")).content(UTF_8).contains("plant.a", "invalid");
    }

    @Test
    void aSweepWithRunsThatRanAwayPlotsItsFalls() throws Exception {
        sweep(
                Examples.source(
                        "paper",
                        "plant={states: x, inputs: u, parameters: {c: 0}, equations: {x: x + c*x^3 + u}, noise_variance: 1, initial_state: 30}",
                        "run.ticks=100"),
                "plant.parameters.c=1,0");
        assertThat(folder.resolve("out/falls.svg")).exists();
    }

    @Test
    void aReportOpensWithTheStatesInTheirUnitsAndPlotsTheDraws() throws Exception {
        Scenario scenario = Examples.source(
                        "cart-pole",
                        "run.ticks=200",
                        "plant.units.angle=<b>",
                        "plant.actual.parameters.cart={uniform: [1, 9]}",
                        "plant.fails_when=abs(angle) > 1",
                        "events=[{tick: 100, outage: 10}]")
                .resolve();
        ResultFolder results = new ResultFolder(folder);
        Simulation simulation = Simulation.recorded(scenario.experiment(), Effort.unwatched(RUNS, 1), results);
        SimulationFiles.write(results, scenario, simulation);
        List<Figure> figures = SimulationFigures.of("simulated", results, scenario.experiment());
        Report.write(results, "test", new Printout("The verdict."), figures, "");
        assertThat(folder.resolve(Report.FILE))
                .content(UTF_8)
                .containsSubsequence(
                        "The verdict.", "angle (&lt;b&gt;)", "outage", "force (N)", "<table", "true cart", ">fell<");
    }

    @Test
    void aChosenBoundThatALoadBreaksIsExplainedAndTheSuggestedOneIsMet() {
        assertThat(simulated("cruise-control", "objective=null", "run.ticks=800"))
                .containsSubsequence("violated", "no room for the load.\n", "--set objective.bound=540;");
        assertThat(simulated("cruise-control", "objective.bound=540", "run.ticks=800"))
                .startsWith("The objective is met");
    }

    private void sweep(ScenarioSource source, String... axes) throws Exception {
        Sweep sweep = Sweep.of(source, Grid.parse(List.of(axes)));
        try (SweepFolder results = SweepFolder.open(folder.resolve("out"), sweep, RUNS)) {
            LocalEngine engine =
                    new LocalEngine(sweep, Effort.unwatched(RUNS, 1), results.folder(), false, point -> {});
            SweepReport.write(sweep, sweep.run(engine, results), results.folder(), "test");
        }
    }

    private static String simulated(String example, String... settings) {
        Scenario scenario = Examples.source(example, settings).resolve();
        return SimulationText.of(Examples.simulate(scenario.experiment(), RUNS), scenario)
                .text();
    }

    private static String choices(String... settings) {
        Printout out = new Printout("");
        ChoiceText.add(Examples.source("paper", settings).resolve(), out);
        return out.text();
    }

    @Test
    void aMissAfterAKickOrAnOutageNamesTheEvent() {
        assertThat(simulated("paper", "run.ticks=420", "events=[{tick: 300, kick: 250}]"))
                .contains("violated", "the kick on tick 300");
        assertThat(simulated("paper", "run.ticks=420", "events=[{tick: 300, outage: 80}]"))
                .contains("violated", "the event on tick 300");
    }

    @Test
    void aChosenLengthNamesThePoleBehindIt() {
        // ρ²ᵗ falls to 1% in ln 0.1 / ln 0.99999 = 230,257.4 ticks.
        assertThat(choices(
                        "objective=null", "run.ticks=null", "plant.initial_state=0", "controller.closed_loop=0.99999"))
                .containsPattern("Chosen length: 460,516 ticks.*slowest pole, 0.99999");
    }
}
