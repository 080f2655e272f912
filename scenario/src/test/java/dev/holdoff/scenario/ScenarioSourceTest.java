package dev.holdoff.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.holdoff.scenario.yaml.Limits;
import dev.holdoff.scenario.yaml.ScenarioException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ScenarioSourceTest {
    private static final String JSON = """
            {
            \t"plant":{"a":1.1,"noise_variance":1,"initial_state":279},
            \t"controller":\t{"closed_loop": 0.931, "gain": null},
            \t"objective": {"rate": 0.98, "bound": 1.8E1},
            \t"run": {"period": "5000\\u00b5s"},
            \t"channel": {
            \t\t"drop": [0.1,0.4],
            \t\t"when_silent": [[0.9,0.5],[0.1,0.5]],
            \t\t"when_sending": [[0.6,
            \t\t\t0.2], [0.4, 0.8]]
            \t}
            }
            """;

    @TempDir
    Path folder;

    static Stream<String> otherForms() {
        return Stream.of(
                JSON,
                "// a note\n" + JSON,
                Sample.TEXT.replace("\n", "\r\n"),
                Sample.TEXT.replace('\n', '\r'),
                Sample.TEXT.replace(' ', '\u00a0'),
                Sample.TEXT.replace(": ", ":\t").replace("\n", "\t\n\t\n\t# note\n"),
                "---\n" + Sample.TEXT + "run:\n---\n",
                Sample.TEXT.replace("[[0.9, 0.5], [0.1, 0.5]]", "[0.9 0.5;\n                0.1 0.5]"),
                Sample.TEXT.replace("[[0.9, 0.5], [0.1, 0.5]]", "[0.9 0.5; 0.1 0.5]; # pasted with its semicolon"));
    }

    @ParameterizedTest
    @MethodSource("otherForms")
    void anotherFormOfTheFileGivesTheSameExperiment(String text) {
        assertThat(Sample.read(text).experiment()).isEqualTo(Sample.with().experiment());
    }

    static Stream<Arguments> unusableTexts() {
        String laughs = IntStream.range(0, 12)
                .mapToObj(i -> "k" + i + ": &a" + (i + 1) + " [" + ("*a" + i + ", ").repeat(4) + "]\n")
                .collect(Collectors.joining());
        return Stream.of(
                Arguments.of("# nothing\n", "s.yaml:1: the file is empty"),
                Arguments.of("- 1", "found only a list"),
                Arguments.of("PK\3\4\0\0", "binary file"),
                Arguments.of("a: 1\nb: \33[2J", "s.yaml:2: the character U+001B"),
                Arguments.of("plant:\n\ta: 1.1", "s.yaml:2: this line is indented with a tab"),
                Arguments.of("a: [1, 2\nb: 3", "starts on line 1"),
                Arguments.of("a: \"\\UFFFFFFFF\"", "not valid YAML"),
                Arguments.of("a: 1\n---\nb: 2", "s.yaml:2: a second document"),
                Arguments.of("[".repeat(100_000), "limit of 16 levels"),
                Arguments.of("a: &a [*a]", "needs an anchor"),
                Arguments.of("a: &a 1\nb: [" + "*a, ".repeat(51) + "]", "limit of 50"),
                Arguments.of("a: &a0 [1, 1]\n" + laughs, "limit of 300000"),
                Arguments.of(Sample.TEXT.replace("[0.1, 0.4]", "[" + "0.1, ".repeat(257) + "]"), "limit of 256 states"),
                Arguments.of(Sample.TEXT.replace("[0.1, 0.4]", "0.1; ".repeat(257)), "limit of 256 states"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("unusableTexts")
    void anUnusableTextIsRefusedWithItsCause(String text, String cause) {
        assertThat(Sample.refusal(text)).contains(cause);
    }

    @Test
    void readsAFileAndNamesWhatKeepsItFromBeingRead() throws IOException {
        Path file = folder.resolve("s.yaml");
        assertThatThrownBy(() -> ScenarioSource.read(file)).hasMessage(file + ": there is no such file");
        assertThatThrownBy(() -> ScenarioSource.read(folder)).hasMessageContaining("is a folder");
        Files.writeString(file, Sample.TEXT, StandardCharsets.UTF_16);
        assertThat(ScenarioSource.read(file).resolve().experiment())
                .isEqualTo(Sample.with().experiment());
        Files.write(file, new byte[Limits.MAX_BYTES + 1]);
        assertThatThrownBy(() -> ScenarioSource.read(file)).hasMessageContaining("limit of 16 MB");
    }

    @Test
    void messagesEchoNeitherControlCharactersNorHugeValues() {
        String text = Sample.TEXT.replace("1.1", "9".repeat(100_000)) + "\"\\e[2J\\nb\": 1\n";
        assertThat(Sample.refusal(text)).hasLineCount(2).hasSizeLessThan(400).doesNotContain("\33");
    }

    @Test
    void aMutatedFileGivesAScenarioThatReadsBackOrALocatedError() {
        List<String> seeds = List.of(Sample.TEXT, JSON, Sample.with().toYaml(), """
            plant: {a: [[0, 1], [21.5, 0]], b: [0, 2], continuous: yes, noise_variance: [0, 1e-4], initial_state: [0.2, 0]}
            controller: {lqr: {q: [100, 1], r: 0.01}}
            objective: {rate: 0.99, bound: 1, weight: [[9, 1], [1, 2]]}
            channel: {netem: loss gemodel 5% 40 80}
            events: [{tick: 5, kick: [1, 2]}, {tick: 9, drop: 50%}]
            """);
        String[] pieces =
                "[|]|{|}|,|;|:|: |- |? |\n|\t| |\"|'|\\|\\x|&a |*a|!|!!|%|#|>|~|e|9|0|-|.|_|e999|---\n|\33|😀|\ud800"
                        .split("\\|", -1);
        Random random = new Random(1);
        int accepted = 0;
        for (int i = 0; i < 5000; i++) {
            StringBuilder text = new StringBuilder(seeds.get(i % seeds.size()));
            for (int edits = random.nextInt(3); edits >= 0; edits--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(4), pieces[random.nextInt(pieces.length)]);
            }
            Scenario scenario;
            try {
                scenario = Sample.read(text.toString());
                scenario.requireRunnable();
            } catch (ScenarioException e) {
                assertThat(e.getMessage().lines())
                        .allMatch(line -> line.matches("s\\.yaml:\\d+: \\P{C}+|and \\d+ more"));
                continue;
            }
            assertThat(Sample.read(scenario.toYaml()).experiment()).isEqualTo(scenario.experiment());
            accepted++;
        }
        assertThat(accepted).isBetween(100, 4000);
    }
}
