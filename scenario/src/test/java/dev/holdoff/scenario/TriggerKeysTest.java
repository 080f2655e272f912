package dev.holdoff.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.model.trigger.BudgetPolicy;
import dev.holdoff.model.trigger.Policy;
import dev.holdoff.model.trigger.Safeguards;
import dev.holdoff.model.trigger.ValuePolicy;
import dev.holdoff.scenario.plugin.Plugins;
import dev.holdoff.scenario.section.TriggerSection;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TriggerKeysTest {
    private static Scenario read(String... settings) {
        return ScenarioSource.parse("s.yaml", Sample.TEXT)
                .with(List.of(settings))
                .resolve();
    }

    @Test
    void safeguardsGoRoundAnyPolicyAndReadBack() {
        Scenario scenario = read("trigger={policy: value, price: 40, guard: yes, max_silence: 12}");
        Policy policy = scenario.experiment().policy();

        assertThat(policy).isEqualTo(new Safeguards(true, 12).around(new ValuePolicy(40)));
        assertThat(ScenarioSource.parse("s.yaml", scenario.toYaml()).resolve().experiment())
                .isEqualTo(scenario.experiment());
        assertThat(read(TriggerSection.settings(policy).toArray(String[]::new))
                        .experiment()
                        .policy())
                .isEqualTo(policy);
    }

    @Test
    void budgetIsGuardedWhateverTheKeySays() {
        assertThat(read("trigger={policy: budget, guard: false}")
                        .experiment()
                        .policy()
                        .safeguards()
                        .guard())
                .isTrue();
        assertThat(read("trigger={policy: budget, guard: true}").experiment().policy())
                .isEqualTo(new BudgetPolicy());
    }

    @ParameterizedTest
    @ValueSource(strings = {"budget", "value, price: 40", "relative, ratio: 0.5"})
    void parametersBesideAPolicyWhoseNameAPluginMayHaveAskForTheJar(String policy) {
        String trigger = "trigger={policy: " + policy + ", parameters: {max_age: 5}}";
        assertThat(read(trigger).warnings())
                .singleElement()
                .asString()
                .contains("trigger.parameters", "built-in", "--plugin");
        assertThat(read("trigger={policy: " + policy + "}").warnings()).isEmpty();
        assertThat(read(trigger, "trigger.policy=always").warnings()).isEmpty();
        assertThat(ScenarioSource.parse("s.yaml", Sample.TEXT)
                        .with(List.of(trigger))
                        .with(Plugins.ANY)
                        .resolve()
                        .warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "trigger.policy=value | trigger.price",
                "trigger.policy=relative | trigger.ratio",
                "trigger={policy: value, price: -1} | 0 or more",
                "trigger.max_silence=0 | trigger.max_silence",
                "trigger.guard=maybe | true or false"
            })
    void aMissingOrWrongSettingIsNamed(String setting, String message) {
        assertThat(Sample.refusal(Sample.TEXT, setting)).contains(message);
    }
}
