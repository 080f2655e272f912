package dev.holdoff.scenario.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.holdoff.scenario.ScenarioSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MatrixFilesTest {
    private static final String SCENARIO = """
   plant: {a: %s, b: %s, noise_variance: 1, initial_state: %s, input_max: %s}
   controller: {poles: %s}
   channel: {bernoulli: 0.01}
   events: [{tick: 5, kick: %s}]
   """;

    @TempDir
    Path folder;

    @Test
    void theResolvedScenarioIsThatOfTheSameNumbersTyped() throws IOException {
        String b = "[0, 0.1, 0.3333333333333333]";
        String typed = SCENARIO.formatted(
                "[1 0.125 -3; 0 0.75 2.5; 7 -0.5 1.125]", b, b, "2.5", "[0.5, 0.25+0.125i, 0.25-0.125i]", b);

        assertThat(source().resolve().toYaml())
                .isEqualTo(ScenarioSource.parse("typed", typed).resolve().toYaml());
    }

    @Test
    void anErrorNamesTheKeyTheFileAndThePlace() throws IOException {
        Files.writeString(folder.resolve("b.csv"), "0.5\nnan\n1\n");

        assertThatThrownBy(() -> source().with(List.of("plant.a.variable=A", "plant.b.file=gone.mat"))
                        .resolve())
                .hasMessageContainingAll(
                        "s.yaml:1: plant.a.file",
                        "robot.mat: there is no variable 'A'; it has Ad",
                        "gone.mat: there is no such file");
        assertThatThrownBy(() -> source().with(List.of("plant.b={file: b.csv}")).resolve())
                .hasMessageContaining("b.csv, row 2, column 1: plant.b: expected a finite number");
        assertThatThrownBy(() -> source().with(List.of("plant.b={file: b.csv, varible: B}"))
                        .resolve())
                .hasMessageContaining("did you mean variable?");
    }

    @Test
    void aChannelFileTakesItsMatricesFromBesideItself() throws IOException {
        Path links = Files.createDirectory(folder.resolve("links"));
        Files.writeString(links.resolve("moves.csv"), "90%;10%\n50%;50%\n");
        Files.writeString(
                links.resolve("c.yaml"),
                "channel: {drop: [0, 0.1], when_silent: {file: moves.csv}, when_sending: {file: moves.csv}}");

        assertThat(source().with(List.of("channel.file=links/c.yaml"))
                        .resolveChannel()
                        .channel()
                        .whenSilent()
                        .entries())
                .containsExactly(0.9, 0.5, 0.1, 0.5);
    }

    private ScenarioSource source() throws IOException {
        Files.copy(
                ArrayFileTest.FILES.resolve("octave-v7.mat"),
                folder.resolve("robot.mat"),
                StandardCopyOption.REPLACE_EXISTING);
        Object[] variables = Stream.of("Ad", "Bd", "Bd", "gain", "poles", "Bd")
                .map(name -> "{file: robot.mat, variable: " + name + "}")
                .toArray();
        return ScenarioSource.read(Files.writeString(folder.resolve("s.yaml"), SCENARIO.formatted(variables)));
    }
}
