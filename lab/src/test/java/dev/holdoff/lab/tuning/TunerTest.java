package dev.holdoff.lab.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.lab.Examples;
import dev.holdoff.lab.simulation.Effort;
import org.junit.jupiter.api.Test;

class TunerTest {
    @Test
    void theWinnerIsAThresholdThatIsConfirmedOnAnotherSeed() {
        TuningSummary tuning =
                new Tuner(Examples.experiment("paper", "run.ticks=600"), Effort.unwatched(2000, 2)).tune(name -> {});

        assertThat(tuning.policies()).hasSize(5).allMatch(TuningSummary.Finding::confirmed);
        assertThat(tuning.best().name()).isEqualTo("threshold");
        assertThat(tuning.best().seed()).isNotEqualTo(1);
        assertThat(tuning.best().confirmation().steadyFraction()).isBetween(0.083, 0.115);
        assertThat(tuning.policies().get(3).settings()).contains("trigger.every=3");
    }

    @Test
    void aBoundBelowWhatConstantSendingAchievesHasNoWinner() {
        TuningSummary tuning = new Tuner(
                        Examples.experiment("paper", "run.ticks=600", "objective.bound=5"), Effort.unwatched(500, 2))
                .tune(name -> {});

        assertThat(tuning.best()).isNull();
        assertThat(tuning.policies()).noneMatch(TuningSummary.Finding::confirmed);
    }
}
