package dev.holdoff.lab.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.holdoff.lab.Examples;
import dev.holdoff.lab.Guarantee;
import dev.holdoff.lab.simulation.Effort;
import dev.holdoff.lab.simulation.Verdict;
import dev.holdoff.loop.Experiment;
import dev.holdoff.model.Design;
import dev.holdoff.model.trigger.Trigger;
import dev.holdoff.model.trigger.TriggerPlugin;
import dev.holdoff.scenario.ScenarioSource;
import dev.holdoff.scenario.plugin.Plugins;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class TunerTest {
    @Test
    void theWinnerIsTheValueTriggerAndIsConfirmedOnAnotherSeed() {
        TuningSummary tuning =
                Examples.tuner(Examples.source("paper", "run.ticks=600"), 2000).tune(name -> {});

        assertThat(tuning.policies()).hasSize(9).allMatch(TuningSummary.Finding::confirmed);
        assertThat(tuning.best().name()).isEqualTo("value");
        assertThat(tuning.best().seed()).isNotEqualTo(1);
        assertThat(tuning.best().confirmation().steadyFraction()).isBetween(0.083, 0.105);
        assertThat(tuning.policies())
                .extracting(TuningSummary.Finding::seed)
                .containsOnly(tuning.best().seed());
        assertThat(tuning.policies())
                .filteredOn(TuningSummary.Finding::guaranteed)
                .extracting(TuningSummary.Finding::name)
                .containsExactly("always", "budget", "value, guarded");
        assertThat(tuning.bestProved().fraction()).isBetween(0.11, 0.13);
        assertThat(tuning.policies().get(3).settings()).contains("trigger.every=3");
    }

    @Test
    void aBoundBelowWhatConstantSendingAchievesHasNoWinner() {
        TuningSummary tuning = Examples.tuner(Examples.source("paper", "run.ticks=600", "objective.bound=5"), 500)
                .tune(name -> {});

        assertThat(tuning.best()).isNull();
        assertThat(tuning.bestProved()).isNull();
        assertThat(tuning.policies()).noneMatch(TuningSummary.Finding::confirmed);
    }

    @Test
    void aRunThatIsTooShortToSettleIsLengthened() {
        TuningSummary tuning =
                Examples.tuner(Examples.source("paper", "run.ticks=50"), 300).tune(name -> {});
        assertThat(tuning.best().settings()).contains("run.ticks=414");
        assertThat(tuning.best().confirmation().settled()).isTrue();
    }

    @Test
    void aSingleRunStillGivesAProvedAnswer() {
        TuningSummary tuning = tune(Examples.source("paper", "run.ticks=500"), 1);

        assertThat(tuning.best()).isEqualTo(tuning.bestProved());
        assertThat(tuning.best().confirmation().objective()).isEqualTo(Verdict.UNDECIDED);
        assertThat(tuning.best().fraction()).isLessThan(0.2);
    }

    @Test
    void constantSendingIsTheProvedAnswerWhereTheGuardIsRefused() {
        TuningSummary tuning = tune(
                Examples.source(
                        "paper",
                        "plant.a=0.9999",
                        "controller.closed_loop=0.9998",
                        "plant.initial_state=0",
                        "objective.rate=0.9999",
                        "objective.bound=1e5",
                        "run.ticks=100"),
                2);

        assertThat(named(tuning, "budget").confirmation().reason()).contains("table");
        assertThat(tuning.bestProved().name()).isEqualTo("always");
        assertThat(tuning.best()).isNotNull();
    }

    @Test
    void eventsLeaveNothingProved() {
        TuningSummary tuning =
                tune(Examples.source("paper", "run.ticks=500", "events=[{tick: 400, kick: [0.1]}]"), 300);

        assertThat(tuning.policies()).noneMatch(TuningSummary.Finding::guaranteed);
        assertThat(tuning.best().confirmation().objective()).isEqualTo(Verdict.MET);
    }

    @Test
    void theSettingsGiveExactlyWhatWasConfirmedWhateverSafeguardsTheScenarioHad() {
        for (String policy : List.of("lookahead", "budget")) {
            ScenarioSource source = Examples.source(
                    "paper",
                    "run.ticks=420",
                    "trigger.policy=" + policy,
                    "trigger.guard=true",
                    "trigger.max_silence=12");
            List<TuningSummary.Finding> found = tune(source, 200).policies().stream()
                    .filter(TuningSummary.Finding::confirmed)
                    .toList();

            assertThat(found).hasSizeGreaterThan(5).allSatisfy(finding -> {
                Experiment tuned = source.with(finding.settings())
                        .with(List.of("run.seed=" + finding.seed()))
                        .resolve()
                        .experiment();
                assertThat(tuned.policy().safeguards().maxSilence()).isEqualTo(12);
                assertThat(Guarantee.obstacle(tuned).isEmpty()).isEqualTo(finding.guaranteed());
                assertThat(Examples.simulate(tuned, (int) finding.confirmation().runs()))
                        .usingRecursiveComparison()
                        .ignoringFields("ticksPerSecond")
                        .isEqualTo(finding.confirmation());
            });
        }
    }

    @Test
    void aPolicyWhoseNameAPluginHasIsLeftOut() {
        TriggerPlugin plugin = new TriggerPlugin() {
            @Override
            public String name() {
                return "Value";
            }

            @Override
            public Supplier<Trigger> prepare(Design design, Map<String, Double> parameters) {
                return () -> now -> false;
            }
        };
        TuningSummary tuning = new Tuner(
                        Examples.source("paper", "run.ticks=420").resolve(),
                        Effort.unwatched(200, 2),
                        new Plugins(List.of(plugin), List.of(), false))
                .tune(name -> {});

        assertThat(List.of(named(tuning, "value"), named(tuning, "value, guarded")))
                .allMatch(finding -> finding.settings().isEmpty()
                        && finding.confirmation().reason().contains("plugin"));
        assertThat(tuning.bestProved().name()).isEqualTo("budget");
    }

    private static TuningSummary tune(ScenarioSource source, int runs) {
        return Examples.tuner(source, runs).tune(name -> {});
    }

    private static TuningSummary.Finding named(TuningSummary tuning, String name) {
        return tuning.policies().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aRunThatAnEventStopsBeforeItSettlesIsRefused() {
        assertThatThrownBy(() -> Examples.tuner(Examples.source("paper", "events=[{tick: 50, stop: true}]"), 300))
                .hasMessageContainingAll("414", "tick 50");
    }

    @Test
    void sendingOnEveryTickIsJudgedAlikeUnderBothItsNames() {
        int compared = 0;
        for (double bound = 14; bound < 20; bound += 0.5) {
            List<TuningSummary.Finding> found = Examples.tuner(
                            Examples.source(
                                    "paper", "plant.initial_state=0", "run.ticks=60", "objective.bound=" + bound),
                            300)
                    .tune(name -> {})
                    .policies();
            Map<String, TuningSummary.Finding> byName =
                    found.stream().collect(Collectors.toMap(TuningSummary.Finding::name, each -> each));
            if (byName.get("periodic").settings().contains("trigger.every=1")) {
                assertThat(byName.get("always").confirmation())
                        .usingRecursiveComparison()
                        .ignoringFields("ticksPerSecond", "guaranteed")
                        .isEqualTo(byName.get("periodic").confirmation());
                compared++;
            }
        }
        assertThat(compared).isPositive();
    }

    @Test
    void aKickThatNoTriggerSurvivesIsLeftOutOfTheTuningAndOfItsSettings() {
        String calm = "{tick: 100, ack_loss: 1}";
        ScenarioSource kicked =
                Examples.source("paper", "run.ticks=420", "events=[" + calm + ", {tick: 300, kick: 25}]");
        Tuner tuner = Examples.tuner(kicked, 200);
        TuningSummary.Finding best = tuner.tune(name -> {}).best();

        assertThat(tuner.kicksLeftOut()).isPresent();
        Experiment tuned = kicked.with(best.settings()).resolve().experiment();
        assertThat(tuned.events())
                .isEqualTo(Examples.experiment("paper", "events=[" + calm + "]").events());
        assertThat(Examples.simulate(tuned, 2000).objective()).isEqualTo(Verdict.MET);
    }

    @Test
    void aSetPointStillFollowsItsParameterWhenTheKicksAreLeftOut() {
        ScenarioSource kicked = Examples.source(
                "paper",
                "plant.parameters.height=2",
                "run.ticks=420",
                "events=[{tick: 5, setpoint: {x: height/4}}, {tick: 300, kick: 25}]");
        TuningSummary.Finding best = new Tuner(kicked.resolve(), Effort.unwatched(200, 2), Plugins.NONE)
                .tune(name -> {})
                .best();

        Experiment higher = kicked.with(best.settings())
                .with(List.of("plant.parameters.height=6"))
                .resolve()
                .experiment();
        assertThat(higher.events())
                .isEqualTo(Examples.experiment("paper", "events=[{tick: 5, setpoint: 1.5}]")
                        .events());
    }

    @Test
    void aKickThatFitsUnderTheBoundIsKept() {
        ScenarioSource kicked = Examples.source("paper", "run.ticks=420", "events=[{tick: 300, kick: 1}]");
        assertThat(Examples.tuner(kicked, 200).experiment())
                .isEqualTo(kicked.resolve().experiment());
    }
}
