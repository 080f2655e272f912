package dev.holdoff.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.lab.Examples;
import dev.holdoff.lab.simulation.SimulationSummary;
import dev.holdoff.lab.simulation.Verdict;
import dev.holdoff.lab.tuning.TuningSummary;
import dev.holdoff.loop.Experiment;
import dev.holdoff.results.ResultStatus;
import dev.holdoff.scenario.ScenarioSource;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TuningReportTest {
    @Test
    void aProvedTriggerWhoseRunsSayViolatedIsShownAndNotChosen() {
        Experiment missing = Examples.experiment("paper", "run.ticks=600", "objective.bound=3");
        SimulationSummary violated = Examples.simulate(missing, 200);
        TuningSummary tuning = TuningSummary.of(
                ResultStatus.COMPLETED,
                200,
                List.of(new TuningSummary.Finding("budget", List.of("trigger.policy=budget"), 2L, true, violated)));

        assertThat(tuning.best()).isNull();
        assertThat(tuning.bestProved()).isNull();
        assertThat(TuningText.of(tuning, Examples.experiment("paper")).text())
                .contains("violated, proved", "budget is proved, yet its runs say violated");
    }

    @Test
    void withFewRunsTheAdviceNamesMoreRunsBeforeALargerBound() {
        assertThat(out(5, "events=[{tick: 400, kick: [0.1]}]"))
                .containsSubsequence("No policy", "has events", "more --runs", "larger objective.bound");
    }

    @Test
    void whereConstantSendingMissesMoreRunsAreNotAdvised() {
        assertThat(out(50, "objective.bound=5"))
                .contains("Constant sending misses", "objective.bound")
                .doesNotContain("--runs");
    }

    @Test
    void theTradeOffDrawsEachOutcomeDifferently() {
        assertThat(Stream.of(
                        picture(Verdict.MET, false),
                        picture(Verdict.UNDECIDED, false),
                        picture(Verdict.VIOLATED, false),
                        picture(Verdict.MET, true),
                        picture(null, false)))
                .doesNotHaveDuplicates();
        assertThat(picture(Verdict.UNDECIDED, true)).isEqualTo(picture(Verdict.MET, true));
        assertThat(picture(Verdict.VIOLATED, true)).isEqualTo(picture(Verdict.VIOLATED, false));
    }

    @Test
    void ofSettingsCloseTogetherTheTradeOffShowsTheCheapestThatMet() {
        TuningSummary.Trial answer = new TuningSummary.Trial("value", 0.1, 0.8, Verdict.MET, false);
        assertThat(TuningFigures.tradeOff(List.of(
                                new TuningSummary.Trial("value", 0.11, 0.7, Verdict.MET, false),
                                new TuningSummary.Trial("value", 0.095, 0.9, Verdict.VIOLATED, false),
                                answer))
                        .get(0)
                        .svg()
                        .split("<circle", -1))
                // The second is the legend's.
                .hasSize(1 + 2);
    }

    private static String picture(Verdict verdict, boolean proved) {
        return TuningFigures.tradeOff(List.of(new TuningSummary.Trial("budget", 0.1, 0.8, verdict, proved)))
                .get(0)
                .svg();
    }

    private static String out(int runs, String setting) {
        ScenarioSource source = Examples.source("paper", "run.ticks=500", setting);
        return TuningText.of(
                        Examples.tuner(source, runs).tune(name -> {}),
                        source.resolve().experiment())
                .text();
    }
}
