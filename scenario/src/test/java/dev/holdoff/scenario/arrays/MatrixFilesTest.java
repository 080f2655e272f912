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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

    /** A stored sweep holds the digest of this text, which is that of release 0.3.0. */
    @Test
    void theNumbersFromFilesKeepTheirSpelling() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "0.50,1\n0,2.5e-7\n");
        Path scenario = Files.writeString(folder.resolve("a.yaml"), "plant: {a: {file: a.csv}}");

        assertThat(ScenarioSource.read(scenario).numbersFromFiles()).isEqualTo("2[0.5, 1, 0, 2.5E-7]");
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

    @Test
    void aFirstRowThatCountsFromZeroIsReadWhereTheSizeShowsThatItIsNoHeader() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "0,1\n-9.81,-0.2\n");
        Files.writeString(folder.resolve("b.csv"), "0\n0.5\n");
        String text =
                "plant: {a: %s, b: %s, noise_variance: 1, initial_state: [1, 0]}\ncontroller: {poles: [0.1, 0.2]}\nchannel: {bernoulli: 0}";
        ScenarioSource source = ScenarioSource.read(
                Files.writeString(folder.resolve("s.yaml"), text.formatted("{file: a.csv}", "{file: b.csv}")));

        assertThat(source.resolve().toYaml())
                .isEqualTo(ScenarioSource.parse("typed", text.formatted("[0 1; -9.81 -0.2]", "[0; 0.5]"))
                        .resolve()
                        .toYaml());
        assertThatThrownBy(() -> source.with(List.of("plant.c={file: a.csv}")).resolve())
                .hasMessageContainingAll("plant.c", "header=False", "write 0.0");
    }

    @Test
    void oneNumberUnderWhatMayBeAHeaderIsReadWithAWarning() throws IOException {
        Files.writeString(folder.resolve("m.csv"), "0\n0.5\n");
        Path file = Files.writeString(folder.resolve("s.yaml"), """
                plant: {a: [1 1; 0 1], b: {file: m.csv}, noise_variance: {file: m.csv}, initial_state: [1, 0]}
                controller: {poles: [0.1, 0.2]}
                channel: {bernoulli: 0}
                """);

        assertThat(ScenarioSource.read(file).resolve().warnings())
                .singleElement()
                .asString()
                .contains("plant.noise_variance", "two entries", "header=False");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "b", "c", "noise_variance"})
    void theHeaderOfPandasIsNamedAsTheCause(String key) throws IOException {
        Files.copy(ArrayFileTest.FILES.resolve("pandas-no-index.csv"), folder.resolve("m.csv"));

        assertThatThrownBy(() -> source().with(List.of("plant." + key + "={file: m.csv}"))
                        .resolve())
                .hasMessageContainingAll("plant." + key, "header=False");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.5 + 0.0im\n0.25 + 0.125im\n0.25 - 0.125im",
                "0.5 + 0.0im\t0.25 + 0.125im\t0.25 - 0.125im",
                "0.5+0i 0.25+0.125i 0.25-0.125i",
                " (5e-01+0.0e+00j)  (2.5e-01+1.25e-01j)  (2.5e-01-1.25e-01j)"
            })
    void polesAreReadAsEachProgramSavesThem(String text) throws IOException {
        Files.writeString(folder.resolve("p.txt"), text);

        assertThat(source().with(List.of("controller.poles={file: p.txt}"))
                        .resolve()
                        .toYaml())
                .isEqualTo(source().resolve().toYaml());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[0.5 + 0.0im, 0.25 + 0.125im, 0.25 - 0.125im]",
                "ComplexF64[0.5 + 0.0im, 0.25 + 0.125im, 0.25 - 0.125im]",
                "\"3-element Vector{ComplexF64}:\\n 0.5 + 0.0im\\n 0.25 + 0.125im\\n 0.25 - 0.125im\"",
                "\"[1] 0.50+0.000i 0.25+0.125i 0.25-0.125i\""
            })
    void polesAreReadAsJuliaAndRPrintThem(String text) throws IOException {
        assertThat(source().with(List.of("controller.poles=" + text)).resolve().toYaml())
                .isEqualTo(source().resolve().toYaml());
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
