package dev.holdoff.cli;

import static dev.holdoff.cli.Released.assertSameFields;
import static dev.holdoff.cli.Released.assertSameFile;
import static dev.holdoff.cli.Released.assertSameValues;
import static dev.holdoff.cli.Released.holdoff;
import static dev.holdoff.cli.Released.parse;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The commands of release 0.1.0 still give its results, and the files that it stored still open. */
class ReleasedResultsIT {
    private static final String SWEEP = "simulate inputs/fitted.yaml --plugin jars/age.jar --runs 200"
            + " --vary trigger.policy=lookahead,age --vary plant.a=1.05,1.1 --vary objective.bound=18,40,0";

    @TempDir
    Path folder;

    static Stream<Arguments> cases() throws IOException {
        return Released.cases("");
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aSimulationGivesTheSameBits(String stored, String words) throws Exception {
        String printed = holdoff("simulate " + words + " --runs 8 --trace --json --out", folder);

        for (String file : List.of("trace.csv", "scenario.yaml", "moments.csv", "fraction_up_to.csv")) {
            assertSameFile(folder.resolve(file), stored + file);
        }
        assertSameValues(parse(printed), stored + "summary.json");
        assertSameValues(parse(Files.readString(folder.resolve("summary.json"))), stored + "summary.json");
    }

    @ParameterizedTest
    @MethodSource("cases")
    void anAnalysisGivesTheSameFigures(String stored, String words) throws Exception {
        assertSameValues(parse(holdoff("analyze " + words + " --json")), stored + "analysis.json");
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aStoredScenarioRepeatsItsExperiment(String stored, String words) throws Exception {
        String plugin = words.contains("--plugin") ? " --plugin jars/age.jar" : "";
        holdoff("simulate " + stored + "scenario.yaml" + plugin + " --runs 1 --trace --out", folder);

        assertSameFile(folder.resolve("trace.csv"), stored + "trace.csv");
        assertSameFile(folder.resolve("scenario.yaml"), stored + "scenario.yaml");
    }

    @Test
    void aStoredTraceIsFittedToTheSameChannel() throws Exception {
        String printed = holdoff("fit run/trace.csv --states 2 --json --out", folder);

        assertSameValues(parse(printed), "fit/printed.json");
        assertThat(withoutComments(Files.readString(folder.resolve("channel.yaml"))))
                .isNotEmpty()
                .isEqualTo(withoutComments(Released.text("fit/channel.yaml")));
    }

    @Test
    void aTunedScenarioRepeatsItsCurves() throws Exception {
        holdoff("simulate tune/tuned.yaml --runs 200 --out", folder);

        assertSameFile(folder.resolve("moments.csv"), "tune/best/moments.csv");
    }

    /** Which setting wins depends on the verdict, so only the fields are compared. */
    @Test
    void tuningPrintsTheSameFields() throws Exception {
        String printed = holdoff("tune inputs/bursty.yaml --set run.ticks=200 --runs 200 --json --out", folder);

        assertSameFields(parse(printed), "tune/summary.json");
        assertThat(parse(printed).get("policies").findValuesAsText("name"))
                .containsAll(Released.json("tune/summary.json").get("policies").findValuesAsText("name"));
    }

    @Test
    void aKilledSweepResumesToTheSameFigures() throws Exception {
        PathUtils.copyDirectory(Released.FOLDER.resolve("sweep/killed"), folder);
        List<String> killed = Released.text("sweep/killed/sweep.csv").lines().toList();
        List<String> whole = Released.text("sweep/whole/sweep.csv").lines().toList();
        assertThat(killed.size()).isBetween(2, whole.size() - 1);

        JsonNode summary = parse(holdoff(SWEEP + " --json --out", folder));

        assertSameValues(summary, "sweep/whole/summary.json");
        List<String> resumed = Files.readAllLines(folder.resolve("sweep.csv"));
        assertThat(resumed).hasSameSizeAs(whole);
        for (int row = 0; row < whole.size(); row++) {
            // New columns come last. A finished point keeps its verdict, while the others get today's.
            if (row < killed.size()) {
                assertThat(resumed.get(row) + ",").startsWith(killed.get(row) + ",");
            }
            assertThat(figures(resumed.get(row)) + ",").startsWith(figures(whole.get(row)) + ",");
        }
    }

    /** Leaves out an error's wording, and the one difference that a stricter "met" can make. */
    private static String figures(String row) {
        return row.replaceFirst("\".*\"", "").replaceFirst(",(met|undecided),", ",not violated,");
    }

    private static List<String> withoutComments(String yaml) {
        return yaml.lines().filter(line -> !line.startsWith("#")).toList();
    }
}
