package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each sh block of the README and the manual as written, and every example. It takes minutes, so only CI does. */
@EnabledIfEnvironmentVariable(named = "HOLDOFF_CI", matches = ".+")
class ManualIT {
    private static final List<String> LINKED = List.of("holdoff", "examples", "cli");

    @TempDir
    Path folder;

    /** JUnit warns of each link out of a temporary folder that it has to delete itself. */
    @AfterEach
    void unlink() throws Exception {
        for (String name : LINKED) {
            Files.deleteIfExists(folder.resolve(name));
        }
    }

    @ParameterizedTest
    @MethodSource("dev.holdoff.cli.Manual#pages")
    void aPagesCommandsRun(Path page) throws Exception {
        for (String name : LINKED) {
            Files.createSymbolicLink(folder.resolve(name), Launch.ROOT.resolve(name));
        }
        for (String block : Manual.blocks(page, "sh")) {
            // This test is what that command runs.
            for (String command :
                    block.lines().filter(line -> !line.startsWith("mvn ")).toList()) {
                Launch.tool(folder, "sh", "-c", command).exits(0);
            }
        }
        if (page.endsWith("tutorial.md")) {
            checkTheTutorial(page);
        }
    }

    /** Its two programs must load the results, and those must be as it tells. */
    private void checkTheTutorial(Path page) throws Exception {
        JsonNode figure = new ObjectMapper()
                .readTree(folder.resolve("runs/figure/summary.json").toFile());
        JsonNode live = new ObjectMapper()
                .readTree(folder.resolve("runs/live/summary.json").toFile());
        assertThat(live.get("fell").asBoolean(true)).isFalse();
        assertThat(figure.get("steady_fraction").asDouble()).isBetween(0.07, 0.11);
        for (Launch program : List.of(
                Launch.tool(
                        folder,
                        System.getenv("HOLDOFF_PYTHON"),
                        "-c",
                        Manual.blocks(page, "python").get(0)),
                Launch.tool(
                        folder,
                        "octave-cli",
                        "--no-init-file",
                        "--no-history",
                        "--eval",
                        Manual.blocks(page, "matlab").get(0)))) {
            String verdict = program.exits(0)
                    .out()
                    .strip()
                    .lines()
                    .reduce((first, second) -> second)
                    .orElseThrow();
            assertThat(verdict).startsWith("met ");
            assertThat(Double.parseDouble(verdict.substring(4)))
                    .isCloseTo(figure.get("worst_ratio").asDouble(), within(1e-6));
        }
    }

    @Test
    void everyExampleSimulates() throws Exception {
        try (Stream<Path> files = Files.walk(Launch.ROOT.resolve("examples"))) {
            for (Path example : files.filter(file -> file.toString().endsWith(".yaml")
                            && !file.getParent().endsWith("channels"))
                    .toList()) {
                assertThat(Launch.holdoff(folder, "simulate", example.toString(), "--json --runs 30")
                                .exits(0)
                                .json()
                                .get("status")
                                .asText())
                        .isEqualTo("completed");
            }
        }
    }
}
