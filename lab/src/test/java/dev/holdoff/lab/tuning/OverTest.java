package dev.holdoff.lab.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.holdoff.lab.Examples;
import dev.holdoff.lab.simulation.Effort;
import dev.holdoff.lab.tuning.TuningSummary.Finding;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.plugin.TriggerException;
import dev.holdoff.loop.rule.Rule;
import dev.holdoff.loop.rule.RulePolicy;
import dev.holdoff.results.BadInputException;
import dev.holdoff.scenario.ScenarioSource;
import dev.holdoff.scenario.plugin.Plugins;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OverTest {
    private static final Effort EFFORT = Effort.unwatched(500, 2);

    private static ScenarioSource paper(String trigger) {
        return Examples.source("paper", "run.ticks=600", "trigger={" + trigger + "}");
    }

    private static Tuner tuner(ScenarioSource given, String range) {
        Over over = Over.parse(range);
        ScenarioSource source = over.complete(given);
        Tuner tuner = new Tuner(source.resolve(), EFFORT, Plugins.NONE);
        tuner.add(over, source);
        return tuner;
    }

    /** Tunes the key, which goes first, and then the value trigger alone. */
    private static List<Finding> keyAndValue(Tuner tuner) {
        return tuner.tune(name -> {
                    if (name.equals("lookahead")) {
                        throw new CancellationException();
                    }
                })
                .policies();
    }

    @ParameterizedTest
    @CsvSource({
        "value >= p, 0.1:10000",
        "value * p >= 1, 0:1",
        "value >= -p, -500:0",
        "value >= 1000 * (p - 7), 7:7.2",
        "value >= 200 / (1 + (p - 3)^2), 0:9"
    })
    void aRuleThatRestatesTheValueTriggerIsTunedToItsPackets(String when, String range) {
        ScenarioSource source = paper("policy: rule, when: '" + when + "'");
        List<Finding> findings = keyAndValue(tuner(source, "trigger.parameters.p=" + range));
        Finding rule = findings.get(1);

        assertThat(rule.name()).isEqualTo("rule");
        assertThat(rule.confirmed()).isTrue();
        assertThat(rule.seed()).isEqualTo(findings.get(0).seed());
        assertThat(rule.fraction()).isCloseTo(findings.get(0).fraction(), withinPercentage(4));
        Experiment tuned = source.with(rule.settings()).resolve().experiment();
        assertThat(Examples.simulate(tuned.with(tuned.policy(), rule.seed()), (int)
                                rule.confirmation().runs())
                        .steadyFraction())
                .isEqualTo(rule.fraction());
    }

    @Test
    void underTheGuardTheFewestPacketsLieInsideTheRangeAndAreProved() {
        Tuner tuner = tuner(paper("policy: rule, when: value >= p, guard: true"), "trigger.parameters.p=1:10000");
        Finding rule = keyAndValue(tuner).get(1);

        assertThat(rule.guaranteed()).isTrue();
        assertThat(rule.fraction()).isBetween(0.11, 0.13);
        assertThat(tuner.cautions()).isEmpty();
    }

    @Test
    void aKeyThatTakesWholeNumbersGetsThem() {
        List<Finding> findings = tuner(paper("policy: periodic"), "trigger.every=1:40")
                .tune(name -> {})
                .policies();

        assertThat(findings.get(9).name()).isEqualTo("periodic, over trigger.every");
        assertThat(findings.get(9).settings()).isEqualTo(findings.get(3).settings());
    }

    @Test
    void valuesAtWhichARuleFailsAreNamed() {
        ScenarioSource source = paper("policy: rule, when: value >= sqrt(p)");
        Tuner partly = tuner(source, "trigger.parameters.p=-9:100");

        assertThat(keyAndValue(partly).get(1).settings()).contains("trigger.parameters.p=100");
        assertThat(String.join("\n", partly.cautions())).contains("p=-9, the rule", "p=100 is at an end");
        assertThatThrownBy(() -> keyAndValue(tuner(source, "trigger.parameters.p=-9:-1")))
                .isInstanceOf(TriggerException.class)
                .hasMessageContaining("failed on tick 1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "trigger.price",
                "trigger.price=1",
                "trigger.price=1:2:3",
                "trigger.price=2:1",
                "trigger.price=1:much",
                "trigger.threshold=1:2"
            })
    void aRangeThatCannotBeSearchedIsRefused(String range) {
        assertThatThrownBy(() -> tuner(paper("policy: value, price: 1"), range))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("--over trigger.");
    }

    @Test
    void theGalleryHasTheRulesOfTheExamples() {
        for (Gallery.Entry entry : Gallery.ENTRIES) {
            Rule example =
                    ((RulePolicy) Examples.experiment("rules/" + entry.name()).policy()).rule();
            assertThat(entry.rule().with(entry.parameter(), 1)).isEqualTo(example.with(entry.parameter(), 1));
        }
    }

    @Test
    void theGalleryFindsTheSameSettingsInOtherUnits() {
        List<Finding> plain = gallery(paper(""));
        // A power of 2 changes no digit of a run.
        List<Finding> scaled = gallery(paper("")
                .with(List.of(
                        "plant.noise_variance=" + (1 << 20),
                        "plant.initial_state=" + (279 << 10),
                        "objective.bound=" + (18 << 20))));

        assertThat(plain).hasSize(6).allMatch(Finding::confirmed);
        assertThat(scaled.stream().map(Finding::settings))
                .containsExactlyElementsOf(plain.stream().map(Finding::settings).toList());
    }

    private static List<Finding> gallery(ScenarioSource source) {
        Tuner tuner = new Tuner(source.resolve(), EFFORT, Plugins.NONE);
        tuner.addGallery();
        return tuner.tune(name -> {}).policies().stream()
                .filter(finding -> finding.name().startsWith("rule "))
                .toList();
    }
}
