package dev.holdoff.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.holdoff.loop.Clocking;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.LateInput;
import dev.holdoff.loop.Placement;
import dev.holdoff.loop.RunSettings;
import dev.holdoff.model.Channel;
import dev.holdoff.model.Design;
import dev.holdoff.model.Feedback;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Noise;
import dev.holdoff.model.Objective;
import dev.holdoff.model.Plant;
import dev.holdoff.model.trigger.Envelope;
import dev.holdoff.model.trigger.Policy;
import dev.holdoff.scenario.yaml.ScenarioException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Isolated("It changes the default locale.")
class ScenarioTest {
    @Test
    void readsEveryValueAndFillsInTheDefaults() {
        Plant plant = Plant.scalar(1.1, 1, Noise.GAUSSIAN, 279);
        Channel channel = new Channel(
                Matrix.column(0.1, 0.4),
                Matrix.of(new double[][] {{0.9, 0.5}, {0.1, 0.5}}),
                Matrix.of(new double[][] {{0.6, 0.2}, {0.4, 0.8}}),
                0);
        assertThat(Sample.with().experiment())
                .isEqualTo(Experiment.of(
                        new Design(plant, Feedback.withClosedLoop(plant, 0.931), Objective.scalar(0.98, 18), channel),
                        new Policy.Lookahead(1, Envelope.LAST_RECEPTION),
                        new RunSettings(
                                5000,
                                Duration.ofMillis(5),
                                Clocking.REALTIME,
                                1,
                                Duration.ofMillis(3),
                                LateInput.HOLD,
                                Duration.ofSeconds(10),
                                Duration.ZERO,
                                Placement.AUTO)));
        assertThat(Sample.with().warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "plant.a=1,1",
                "plant.a=+11e-1",
                "plant.a='1.1'",
                "plant.noise=Gaussian",
                "objective.rate=.98",
                "objective.rate=0,980",
                "trigger.envelope=LAST_RECEPTION",
                "trigger={}",
                "run.clock=real-time",
                "run.ticks=5e3",
                "run.ticks=5_000",
                "run.seed=null",
                "run.period=5000 µs",
                "run.period=0,005s",
                "run.period=5\u00a0ms",
                "version=1",
                "channel.drop=[10%, 40 %]",
                "channel.drop=[0.1,0.4]",
                "channel.drop=[0.1 0.4]",
                "channel.drop=[0.1; 0.4]",
                "channel.drop=0.1, 0.4",
                "channel.drop=['0,1', '0,4']",
                "channel.drop=- 0,1\n- 0,4",
                "channel.when_silent=\"[0.9 0.5; 0.1 0.5]\"",
                "channel.when_silent=[0.9 0.5; 0.1 0.5]",
                "channel.when_silent=[0.9,0.5;0.1,0.5]",
                "channel.when_silent='[90 %  50%; .1, .5;];'",
                "channel.when_silent=|\n  0.9\t0.5\n  0.1\t0.5",
                "channel.when_silent=- 0.9 0.5\n- [0.1 0.5]",
                "channel={drop: [.1, .4], when_silent: [.9 .1; .5 .5], when_sending: [.6 .4; .2 .8]}"
            })
    void anotherSpellingGivesTheSameExperiment(String setting) {
        assertThat(Sample.with(setting).experiment()).isEqualTo(Sample.with().experiment());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            plant.a=1e151 | to 1e150
            plant.a=.nan | finite number
            plant.a=1.1f | finite number
            objective.bound=[1.1] | found a list
            plant.noise_variance=-1 | 0 or more
            plant.initial_state=2e150 | 1e150
            plant.noise=cauchy | gaussian, uniform, laplace
            plant.variance=1 | did you mean noise_variance?
            plant.a.b=1 | has no keys
            plant.a | key.path=value
            plant.a= | give a value
            objective.bound=1e999 | finite number
            objective.bound=1,000 | write 1000 if the comma marks thousands, or 1.000
            objective={rate: 0,98, bound: 18} | decimal comma
            objective.rate=1 | below 1
            controller.closed_loop=-0.98 | below objective.rate
            controller.gain=0.169 | is 1.269
            controller={gain: -0.2, closed_loop: 0.9} | keep one
            trigger.lookahead=1001 | 1 to 1000
            trigger.every=0 | whole number
            trigger.policy=threshold | trigger.threshold: this key is missing
            channel.drop=[0,1, 0,4] | decimal comma
            channel.drop=[0,1, 0,1] | decimal comma
            channel.drop=[0,1,0,4] | decimal comma
            channel.drop=[0,1; 0,4] | decimal comma
            channel.drop=[0,1 0,4] | decimal comma
            channel.when_silent=[[0,9, 0,5], [0,1, 0,5]] | decimal comma
            channel.drop=[10, 40] | 10%
            channel.drop=[] | no entries
            channel.when_silent=[[1, 0], [1]] | row 2 has 1
            channel.when_silent=[1 0 0; 0 1 1] | must be square
            channel.when_silent=1 | channel.drop has 2 entries
            channel.when_silent=[.9 .5; .106 .5] | column 1 sums to 1.006
            channel.when_sending=[.6 .4; .2 .8] | transpose
            channel.initial_state=0 | 1 to 2
            channel.initial_state=3 | 1 to 2
            run.ticks=5.000 | such as 5000
            run.ticks=2.5 | whole number
            run={ticks: 1e12, period: 1s} | 200 years
            run.seed=9223372036854775808 | whole number
            run.period=5 | needs a unit
            run.period=9us | 10us to 1h
            run.ack_timeout=5ms | below run.period
            run.peer_timeout=99ms | from 100ms
            version=2 | version 1
            """)
    void aWrongSettingIsNamedWithWhatWouldBeRight(String setting, String advice) {
        assertThat(Sample.refusal(Sample.TEXT, setting))
                .startsWith("--set " + setting + ": ")
                .contains(advice);
    }

    @Test
    void reportsEveryProblemInOnePassInTheOrderOfTheFile() {
        String text =
                Sample.TEXT
                                .replace("a: 1.1", "a: fast")
                                .replace("0.4]\n", "1.4]\n")
                                .replace("bound: 18", "rate: 0.9") + "runn:\n";
        assertThat(Sample.refusal(text).lines())
                .containsExactly(
                        "s.yaml:2: plant.a: expected a finite number, such as 1.5 or 2e-3, but found 'fast'",
                        "s.yaml:9: objective.rate: this key is repeated (first at s.yaml:8); keep one",
                        "s.yaml:11: channel.drop: expected a probability from 0 to 1, such as 0.1 or 10%, but found '1.4'",
                        "s.yaml:14: runn: unknown key; did you mean run?");
    }

    @ParameterizedTest
    @ValueSource(strings = {"paper", "cart-pole", "cruise-control", "pendulum-remote", "battery", "rules/dynamic"})
    void aWrongValueIsReportedAndLeavesEveryOtherKeyKnown(String example) {
        String text = ScenarioSource.read(Path.of("../examples", example + ".yaml"))
                .resolve()
                .toYaml();
        Matcher key = Pattern.compile("(?m)^ +(\\w+): (.+)").matcher(text);
        assertThat(key.results().toList()).hasSizeGreaterThan(10).allSatisfy(found -> {
            String spoilt = text.substring(0, found.start(2)) + "[[{}]]" + text.substring(found.end(2));
            assertThat(Sample.refusal(spoilt)).contains(found.group(1)).doesNotContain("unknown key");
        });
    }

    @Test
    void aSettingReplacesItsAlternativeAndLeavesTheSourceAlone() {
        ScenarioSource source = ScenarioSource.parse("s.yaml", Sample.TEXT);
        Scenario changed = source.with(List.of("controller.gain=−0.3")).resolve();
        assertThat(changed.experiment().design().feedback())
                .isEqualTo(new Feedback(Matrix.scalar(-0.3), Matrix.scalar(1.1 - 0.3)));
        assertThat(changed.toYaml()).contains("gain: -0.3").doesNotContain("closed_loop");
        assertThat(source.resolve().experiment()).isEqualTo(Sample.with().experiment());
    }

    @Test
    void keepsTheKeysOfOtherPolicies() {
        String written =
                Sample.with("trigger={policy: always, threshold: 4, every: 3}").toYaml();
        assertThat(Sample.read(written).experiment().policy()).isEqualTo(new Policy.Always());
        assertThat(Sample.read(written, "trigger.policy=periodic").experiment().policy())
                .isEqualTo(new Policy.Periodic(3));
        assertThat(Sample.read(written, "trigger.policy=threshold").experiment().policy())
                .isEqualTo(new Policy.Threshold(4));
        assertThat(Sample.with("trigger.every=3").warnings())
                .singleElement()
                .asString()
                .contains("no effect");
    }

    @Test
    void asksWhichWayToReadOnlyWhenTheReadingsDiffer() {
        String cycle = "channel={drop: [0, 0, 1], when_silent: &p [0 1 0; 0 0 1; 1 0 0], when_sending: *p}";
        assertThat(Sample.refusal(Sample.TEXT, cycle)).contains("add 'sums_to_one: rows'");
        assertThat(channel(cycle, "channel.sums_to_one=rows").whenSilent().get(1, 0))
                .isEqualTo(1);
        assertThat(channel(cycle, "channel.sums_to_one=columns").whenSilent().get(0, 1))
                .isEqualTo(1);
        assertThat(channel("channel={drop: [0,1], when_silent: &p [[0,1],[1,0]], when_sending: *p}")
                        .drop())
                .isEqualTo(Matrix.column(0, 1));
        assertThat(Sample.refusal(Sample.TEXT, "channel.sums_to_one=rows")).contains("when_silent: row 2 sums to 0.6");
    }

    @Test
    void oneStateMayBeWrittenWithScalars() {
        assertThat(channel("channel={drop: 0.7%, when_silent: 1, when_sending: 1}"))
                .isEqualTo(Channel.bernoulli(0.007));
    }

    @Test
    void normalisesSumsNearOneWithAWarning() {
        Scenario scenario = Sample.read(Sample.TEXT.replace("0.9,", "0.895,"));
        assertThat(scenario.warnings())
                .singleElement()
                .asString()
                .startsWith("s.yaml:12: channel.when_silent: column 1 sums to 0.995");
        assertThat(scenario.experiment().design().channel().whenSilent().get(0, 0))
                .isCloseTo(179.0 / 199, within(1e-15));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 17, 256})
    void aWrittenScenarioReadsBackBitForBit(int states) {
        Random random = new Random(states);
        Scenario first = Sample.with(
                "controller.gain=" + (-0.2 - random.nextDouble()),
                "run.period=1234567ns",
                "run.seed=" + random.nextLong(),
                "channel.drop=" + Arrays.toString(random.doubles(states).toArray()),
                "channel.initial_state=" + states,
                "channel.when_silent=" + nearlyStochastic(states, random),
                "channel.when_sending=" + nearlyStochastic(states, random));
        Scenario second = Sample.read(first.toYaml());
        assertThat(first.warnings()).hasSize(2);
        assertThat(second.warnings()).isEmpty();
        assertThat(second.experiment()).isEqualTo(first.experiment());
        assertThat(second.toYaml()).isEqualTo(first.toYaml());
    }

    @Test
    void onlyADefaultedTimeOutFollowsThePeriodOfAWrittenScenario() {
        assertThat(Sample.read(Sample.with().toYaml(), "run.period=1min")
                        .experiment()
                        .run()
                        .ackTimeout())
                .hasSeconds(36);
        assertThat(Sample.read(Sample.with("run.ack_timeout=3ms").toYaml(), "run.period=1min")
                        .experiment()
                        .run()
                        .ackTimeout())
                .hasMillis(3);
    }

    @Test
    void aLossyChannelResolvesButDoesNotRun() {
        Sample.with().requireRunnable();
        assertThatThrownBy(Sample.read(Sample.TEXT.replace("[0.1, 0.4]", "[0.9, 0.9]"))::requireRunnable)
                .isInstanceOf(ScenarioException.class)
                .hasMessageStartingWith(
                        "s.yaml:10: channel: this channel is too lossy for this plant: a² = 1.21 and ρ(K) = 0.9 give a²ρ(K) = 1.089");
    }

    @Test
    void aTriggerThatCannotBeSetUpDoesNotRun() {
        assertThatThrownBy(Sample.with("plant.a=1.5", "trigger.lookahead=1000")::requireRunnable)
                .isInstanceOf(ScenarioException.class)
                .hasMessageContaining("trigger: the look-ahead function overflows");
    }

    @ParameterizedTest
    @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
    void theDefaultLocaleChangesNothing(String tag) {
        String[] settings = {"trigger.envelope=INITIAL", "run.peer_timeout=1.5min"};
        String expected = Sample.with(settings).toYaml();
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(tag));
        try {
            assertThat(Sample.with(settings).toYaml()).isEqualTo(expected);
        } finally {
            Locale.setDefault(before);
        }
    }

    private static Channel channel(String... settings) {
        return Sample.with(settings).experiment().design().channel();
    }

    private static String nearlyStochastic(int states, Random random) {
        double[][] rows = new double[states][];
        for (int i = 0; i < states; i++) {
            double[] weights = random.doubles(states).toArray();
            double sum = Arrays.stream(weights).sum() * 1.003;
            rows[i] = Arrays.stream(weights).map(weight -> weight / sum).toArray();
        }
        return Arrays.deepToString(rows);
    }
}
