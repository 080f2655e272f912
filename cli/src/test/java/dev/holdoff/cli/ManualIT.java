package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the sh blocks of the README and the manual, and every example. That takes a minute, so only CI does. {@link ManualTest} checks
 * what cannot be run.
 */
@Order(0) // Its longest tests would otherwise be left to run alone at the end.
@EnabledIfEnvironmentVariable(named = "HOLDOFF_CI", matches = ".+")
class ManualIT {
    private static final List<String> LINKED = List.of("holdoff", "examples", "cli");
    private static final Path TUTORIAL = Launch.ROOT.resolve("docs/tutorial.md");
    private static final Pattern PLAIN =
            Pattern.compile("\\./holdoff (analyze|simulate|tune|fit|run) ('[^']*'|[^|<>&;'])*");

    @TempDir
    Path folder;

    @BeforeEach
    void link() throws IOException {
        for (String name : LINKED) {
            Files.createSymbolicLink(folder.resolve(name), Launch.ROOT.resolve(name));
        }
    }

    /** JUnit warns of each link out of a temporary folder that it has to delete itself. */
    @AfterEach
    void unlink() throws IOException {
        for (String name : LINKED) {
            Files.deleteIfExists(folder.resolve(name));
        }
    }

    static List<Path> otherPagesWithCommands() throws IOException {
        List<Path> pages = new ArrayList<>();
        for (Path page : Manual.pages()) {
            if (!page.equals(TUTORIAL) && !commands(page).isEmpty()) {
                pages.add(page);
            }
        }
        return pages;
    }

    /** Leaves out Maven, since this test is what that command runs. */
    private static List<String> commands(Path page) throws IOException {
        return Manual.blocks(page, "sh").stream()
                .flatMap(String::lines)
                .filter(line -> !line.isBlank() && !line.startsWith("mvn "))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("otherPagesWithCommands")
    void aPagesCommandsSucceed(Path page) throws Exception {
        for (String command : commands(page)) {
            run(command, page.endsWith("README.md"));
        }
    }

    /** Returns standard output. The shell reads every line, but the work is done in this JVM, except for a run that is to be real. */
    private String run(String command, boolean realRuns) throws Exception {
        if (!PLAIN.matcher(command).matches() || (realRuns && command.startsWith("./holdoff run"))) {
            return Launch.tool(folder, "sh", "-c", command).exits(0).out();
        }
        Launch words = Launch.tool(folder, "sh", "-c", "printf '%s\\n'" + command.substring("./holdoff".length()));
        return Call.in(folder, words.exits(0).out().lines().toList()).exits(0).out();
    }

    @Test
    void theTutorialGoesAsItTellsEvenOverTheResultsOfAnEarlierPass() throws Exception {
        String text = Files.readString(TUTORIAL);
        for (MatchResult out :
                Pattern.compile("--out ([\\w/]+)").matcher(text).results().toList()) {
            Files.writeString(
                    Files.createDirectories(folder.resolve(out.group(1))).resolve("summary.json"), "{}");
        }

        StringBuilder printed = new StringBuilder();
        for (String command : commands(TUTORIAL)) {
            printed.append(run(command, true));
        }

        assertThat(printed).contains("Fewest packets: value").containsPattern("Guaranteed +yes");
        assertThat(printed).containsPattern("Delay margin +3 ticks \\(60ms\\)");
        assertThat(text).contains("*delay margin* of 60 ms");
        JsonNode figure = summary("figure");
        assertThat(figure.get("steady_fraction").asDouble()).isBetween(0.07, 0.11);
        assertTheOutageIsAsTold(text);
        assertLoads(figure, System.getenv("HOLDOFF_PYTHON"), "-c", block("python"));
        assertLoads(figure, "octave-cli", "--no-init-file", "--no-history", "--eval", block("matlab"));
    }

    /** A late input changes a real-time run, so the figures are those of its scenario in the simulator. */
    private void assertTheOutageIsAsTold(String text) throws Exception {
        assertThat(summary("live").get("fell").asBoolean(true)).isFalse();

        JsonNode onTime = Call.holdoff(
                        folder, "simulate", "runs/tutorial/live/scenario.yaml", "--runs 1 --trace --json --out on-time")
                .exits(0)
                .json();
        double[] angle = new Csv(folder.resolve("on-time/trace.csv"))
                .column("x_1")
                .map(Math::abs)
                .toArray();

        assertThat(text).contains("about 1.3 beside the bound of 0.036", "leans by 0.2 rad");
        assertThat(onTime.get("steady_mean_square").asDouble()).isCloseTo(1.3, within(0.05));
        assertThat(onTime.get("bound").asDouble()).isCloseTo(0.036, within(0.0005));
        assertThat(Arrays.stream(angle).max().orElseThrow()).isCloseTo(0.2, within(0.05));
        assertThat(Arrays.stream(angle).skip(300).max().orElseThrow()).isLessThan(0.03);
    }

    private void assertLoads(JsonNode figure, String... program) throws Exception {
        List<String> lines =
                Launch.tool(folder, program).exits(0).out().strip().lines().toList();
        String verdict = lines.get(lines.size() - 1);

        assertThat(verdict).startsWith("met ");
        assertThat(Double.parseDouble(verdict.substring(4)))
                .isCloseTo(figure.get("worst_ratio").asDouble(), within(1e-6));
    }

    private static String block(String language) throws IOException {
        return Manual.blocks(TUTORIAL, language).get(0);
    }

    private JsonNode summary(String step) throws IOException {
        return new ObjectMapper()
                .readTree(folder.resolve("runs/tutorial/" + step + "/summary.json")
                        .toFile());
    }

    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.walk(Launch.ROOT.resolve("examples"))) {
            return files.filter(file -> file.toString().endsWith(".yaml")
                            && !file.getParent().endsWith("channels"))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void anExampleSimulates(Path example) throws Exception {
        Call simulate = Call.holdoff(folder, "simulate", example.toString(), "--json --runs 30");

        assertThat(simulate.exits(0).json().get("status").asText()).isEqualTo("completed");
    }
}
