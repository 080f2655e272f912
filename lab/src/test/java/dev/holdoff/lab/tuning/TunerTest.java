package dev.holdoff.lab.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.holdoff.lab.Examples;
import dev.holdoff.lab.simulation.Effort;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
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

    @Test
    void aRunThatIsTooShortToSettleIsLengthened() {
        TuningSummary tuning =
                new Tuner(Examples.experiment("paper", "run.ticks=50"), Effort.unwatched(300, 2)).tune(name -> {});
        assertThat(tuning.best().settings()).contains("run.ticks=414");
        assertThat(tuning.best().confirmation().settled()).isTrue();
    }

    @Test
    void aRunThatAnEventStopsBeforeItSettlesIsRefused() {
        assertThatThrownBy(() -> new Tuner(
                        Examples.experiment("paper", "events=[{tick: 50, stop: true}]"), Effort.unwatched(300, 2)))
                .hasMessageContainingAll("414", "tick 50");
    }

    @Test
    void sendingOnEveryTickIsJudgedAlikeUnderBothItsNames() {
        int compared = 0;
        for (double bound = 14; bound < 20; bound += 0.5) {
            List<TuningSummary.Finding> found = new Tuner(
                            Examples.experiment(
                                    "paper", "plant.initial_state=0", "run.ticks=60", "objective.bound=" + bound),
                            Effort.unwatched(300, 2))
                    .tune(name -> {})
                    .policies();
            Map<String, TuningSummary.Finding> byName =
                    found.stream().collect(Collectors.toMap(TuningSummary.Finding::name, each -> each));
            if (byName.get("periodic").settings().contains("trigger.every=1")) {
                assertThat(byName.get("always").confirmation())
                        .usingRecursiveComparison()
                        .ignoringFields("ticksPerSecond")
                        .isEqualTo(byName.get("periodic").confirmation());
                compared++;
            }
        }
        assertThat(compared).isPositive();
    }
}
