package dev.holdoff.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.holdoff.model.Channel;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamedChannelsTest {
    @TempDir
    Path folder;

    @Test
    void theBatteryExampleHasTheReferenceArrays() throws IOException {
        String line = Files.readAllLines(Path.of("../model/src/test/resources/reference/design.jsonl")).stream()
                .filter(each -> each.contains("\"battery\""))
                .findFirst()
                .orElseThrow();
        String scenario = line.substring(line.indexOf("{\"plant\""), line.indexOf(", \"analysis\""));
        Channel expected = Sample.read(scenario).experiment().design().channel();
        Channel battery = ScenarioSource.read(Path.of("../examples/battery.yaml"))
                .resolveChannel()
                .channel();
        assertThat(battery.drop()).isEqualTo(expected.drop());
        assertThat(battery.initialState()).isEqualTo(expected.initialState());
        assertThat(battery.whenSilent().entries())
                .containsExactly(expected.whenSilent().entries(), within(1e-13));
        assertThat(battery.whenSending().entries())
                .containsExactly(expected.whenSending().entries(), within(1e-13));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "bernoulli=10% | {drop: 0.1, when_silent: 1, when_sending: 1}",
                "netem=loss 0.1 | {bernoulli: 0.001}",
                "netem=tc qdisc add dev eth0 root netem loss random 3% 0% | {bernoulli: 0.03}",
                "netem=loss gemodel 25% | {drop: [0, 1], when_silent: [[1, 0], [0, 1]], when_sending: [[0.75, 0.75], [0.25, 0.25]]}",
                "netem=loss gemodel 25 50 80 | {drop: [0, 0.8], when_silent: [[1, 0], [0, 1]], when_sending: [[0.75, 0.5], [0.25, 0.5]]}",
                "netem=loss gemodel 25% 50% 80% 1% | {drop: [0.01, 0.8], when_silent: [[1, 0], [0, 1]], when_sending: [[0.75, 0.5], [0.25, 0.5]]}",
                "gilbert_elliott={to_bad: 0.25, to_good: 0.5} | {drop: [0, 1], when_silent: [[0.75, 0.5], [0.25, 0.5]], when_sending: [[0.75, 0.5], [0.25, 0.5]]}"
            })
    void aNameExpandsToTheArraysAndSurvivesWriting(String setting, String arrays) {
        Scenario named = Sample.with("channel." + setting);
        assertThat(named.experiment())
                .isEqualTo(Sample.with("channel=" + arrays).experiment())
                .isEqualTo(Sample.read(named.toYaml()).experiment());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{netem: loss state 1% 2%} | netem's 'loss state' is not",
                "{netem: duplicate 1% loss 1%} | netem's 'duplicate' is not",
                "{netem: loss 1% ecn} | netem's 'ecn' is not",
                "{netem: loss 1% 25%} | correlation",
                "{netem: loss gemodel} | expected 'loss 5%'",
                "{netem: loss 101} | a probability",
                "{bernoulli: 0.1, drop: 0.2} | bernoulli and drop are given together",
                "{battery: {capacity: 5, cost: 6, harvest: 1}} | from 0 to 5",
                "{bernouli: 0.1} | did you mean bernoulli?",
                "{file: absent.yaml} | absent.yaml: there is no such file"
            })
    void whatIsNotSupportedIsNamed(String channel, String cause) {
        assertThat(Sample.refusal(Sample.TEXT, "channel=" + channel)).contains(cause);
    }

    @Test
    void aReplacedChannelTakesItsInitialStateAlong() {
        Scenario full = Sample.read(
                Sample.with().toYaml(), "channel.battery={capacity: 5, cost: 2, harvest: 1, initial_charge: 5}");
        assertThat(full.experiment().design().channel().initialState()).isEqualTo(5);
    }

    @Test
    void aChannelFileLiesBesideItsScenarioAndCannotNameItself() throws IOException {
        Channel channel = Sample.with().experiment().design().channel();
        Files.writeString(folder.resolve("c.yaml"), ChannelScenario.toYaml(channel), StandardCharsets.UTF_16);
        Path scenario = Files.writeString(folder.resolve("s.yaml"), "channel: {file: c.yaml}");
        assertThat(ScenarioSource.read(scenario).resolveChannel().channel()).isEqualTo(channel);
        Files.writeString(scenario, "channel: {file: s.yaml}");
        assertThatThrownBy(() -> ScenarioSource.read(scenario).resolveChannel())
                .hasMessageContaining("s.yaml:1: channel.file: a channel file cannot name");
    }

    @Test
    void aSectionWithoutAChannelListsEveryForm() {
        assertThatThrownBy(() ->
                        ScenarioSource.parse("c", "channel: {bernouli: 0.1}").resolveChannel())
                .hasMessageContaining("give one of bernoulli, gilbert_elliott")
                .hasMessageContaining("did you mean bernoulli?")
                .hasMessageNotContaining("missing");
    }
}
