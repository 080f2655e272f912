package dev.holdoff.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RemoteKeysTest {
    private static final String CART =
            "plant={a: [[1, 0.1], [0, 1]], b: [0, 0.1], noise_variance: 1, initial_state: [1, 0]}";

    private static Scenario read(String... settings) {
        return ScenarioSource.parse("s.yaml", Sample.TEXT)
                .with(List.of(settings))
                .resolve();
    }

    @Test
    void theKeysReadBackAsTheSameExperiment() {
        Scenario scenario = read(
                CART,
                "controller={gain: [-2, -3], compensation: none}",
                "plant.c=[1, 0]",
                "plant.measurement_variance=0.1",
                "channel.delay=[20ms, 0.035s]",
                "channel.jitter=2ms",
                "run.real_latency=18ms",
                "run.late_input=planned",
                "events=[{tick: 4, delay: 7ms}, {tick: 9, delay: 0}]");
        Scenario again = ScenarioSource.parse("s.yaml", scenario.toYaml()).resolve();

        assertThat(scenario.experiment().delayTicks()).isEqualTo(8);
        assertThat(again.experiment()).isEqualTo(scenario.experiment());
        assertThat(again.digests()).isEqualTo(scenario.digests());
    }

    @Test
    void aDelayOfZeroIsNoDelay() {
        assertThat(read("channel.delay=0ms", "channel.jitter=0").toYaml()).isEqualTo(read().toYaml());
    }

    @Test
    void aHiddenModeIsNamedWithTheStateThatWouldShowIt() {
        assertThat(Sample.refusal(
                        Sample.TEXT,
                        CART,
                        "controller.gain=[-2, -3]",
                        "plant.c=[0, 1]",
                        "plant.measurement_variance=1"))
                .contains("plant.c", "not detectable", "is 1,", "state 1");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "plant.c=1 | plant.measurement_variance: this key is missing",
                "plant.measurement_variance=0 | above 0",
                "channel.delay=5001ms | 1000 ticks",
                "channel.delay=5 | needs a unit",
                "channel.delay=[] | from 1 to 10000",
                "channel.jitter=-1ms | channel.jitter",
                "run.real_latency=1ms | at most the least delay",
                "events=[{tick: 1, delay: 6s}] | a time from 0ms to 5s",
                "controller.compensation=smith | predict, none"
            })
    void aWrongSettingIsNamed(String setting, String message) {
        assertThat(Sample.refusal(Sample.TEXT, setting)).contains(message);
    }

    @Test
    void limitsThatDependOnThePlantAreNamed() {
        assertThat(Sample.refusal(Sample.TEXT, "plant.a=1.5", "channel.delay=5s"))
                .contains("channel.delay", "overflows");
        assertThat(Sample.refusal(Sample.TEXT, "channel.delay=1s", "run.real_latency=1s"))
                .contains("177 ticks");
    }
}
