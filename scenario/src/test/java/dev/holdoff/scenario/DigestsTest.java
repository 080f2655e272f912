package dev.holdoff.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.holdoff.scenario.plugin.Plugins;
import dev.holdoff.scenario.value.ResolvedText;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DigestsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "plant.noise=laplace",
                "objective.weight=2",
                "trigger.lookahead=2",
                "channel.initial_state=2",
                "run.seed=2",
                "run.ack_timeout=1ms"
            })
    void aChangedKeyChangesItsOwnDigestAlone(String setting) {
        assertThat(differences(setting)).containsExactly(setting.split("=", -1)[0]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"run.peer_timeout=1s", "trigger.every=3", "run.ack_timeout=3ms", "plant.b=1"})
    void theProcessesNeedNotAgreeOnWhatChangesNoTick(String setting) {
        assertThat(differences(setting)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"My-Trigger", "my_trigger", "MY_TRIGGER"})
    void aPluginsNameHasOneDigestInAnyCaseAndWithEitherSeparator(String name) {
        assertThat(policyDigest(name)).isEqualTo(policyDigest("my-trigger")).isNotEqualTo(policyDigest("other"));
    }

    /** The value is that of release 0.3.0: the start of the SHA-256 of [2*step(t-10)]. */
    @Test
    void aReferenceHasTheDigestThatReleasedPeersExpect() {
        String text = """
                plant: {a: 0.9, noise_variance: 1, initial_state: 1}
                controller: {track: 1, reference: 2 * step(t - 10), poles: [0.5, 0.6]}
                channel: {bernoulli: 0.1}
                """;
        assertThat(ScenarioSource.parse("s.yaml", text).resolve().digests())
                .containsEntry("controller.reference", 4677298467483885190L);
    }

    @Test
    void aValueWithoutAFixedSpellingGetsNoDigest() {
        record Point(int x) {}

        assertThatThrownBy(() -> new ResolvedText(Map.of()).value("point", new Point(1)))
                .hasMessageContaining("no spelling is fixed");
    }

    private static long policyDigest(String name) {
        return ScenarioSource.parse("s.yaml", Sample.TEXT)
                .with(List.of("trigger.policy=" + name))
                .with(Plugins.ANY)
                .resolve()
                .digests()
                .get("trigger.policy");
    }

    private static List<String> differences(String setting) {
        Map<String, Long> before = Sample.with().digests();
        Map<String, Long> after = Sample.with(setting).digests();
        return after.keySet().stream()
                .filter(key -> !after.get(key).equals(before.get(key)))
                .toList();
    }
}
