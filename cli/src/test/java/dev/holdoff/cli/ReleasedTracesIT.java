package dev.holdoff.cli;

import static dev.holdoff.cli.Released.assertSameTables;
import static dev.holdoff.cli.Released.assertSameValues;
import static dev.holdoff.cli.Released.holdoff;
import static dev.holdoff.cli.Released.parse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.scenario.ScenarioSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The features of releases 0.2.0 and 0.3.0 still give their bits, and the files that they stored still open. */
class ReleasedTracesIT {
    @TempDir
    Path folder;

    static Stream<Arguments> cases() throws IOException {
        return Stream.concat(Released.cases("0.2.0/"), Released.cases("0.3.0/"));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aCommandGivesTheSameBits(String stored, String words) throws Exception {
        assertRepeats(words, stored);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aStoredScenarioGivesTheSameBits(String stored) throws Exception {
        assertRepeats(stored + "scenario.yaml", stored);
    }

    /** A process of the release would be refused if one of these changed. */
    @Test
    void aStoredScenarioHasTheSameDigests() throws IOException {
        Path release = Released.FOLDER.resolve("0.3.0");
        List<String> rows = Files.readAllLines(release.resolve("digests.csv"));
        Map<String, Map<String, Long>> ours = new HashMap<>();
        assertThat(rows.subList(1, rows.size())).isNotEmpty().allSatisfy(row -> {
            String[] cells = row.split(",", -1);
            Path scenario = release.resolve("cases/" + cells[0] + "/scenario.yaml");
            assertThat(ours.computeIfAbsent(
                            cells[0],
                            name -> ScenarioSource.read(scenario).resolveAny().digests()))
                    .containsEntry(cells[1], Long.parseLong(cells[2]));
        });
    }

    private void assertRepeats(String words, String stored) throws Exception {
        String printed = holdoff("simulate " + words + " --runs 20 --trace --json --out", folder);

        assertSameValues(parse(printed), stored + "summary.json");
        assertSameTables(folder, stored);
    }

    @Test
    void anUnfinishedSweepResumesToTheSameRows() throws Exception {
        PathUtils.copyDirectory(Released.FOLDER.resolve("0.2.0/sweep"), folder);
        List<String> whole = Files.readAllLines(folder.resolve("sweep.csv"));
        Files.write(folder.resolve("sweep.csv"), whole.subList(0, 4));

        holdoff(
                "simulate 0.2.0/examples/tanks.yaml --set run.ticks=300 --runs 20"
                        + " --vary trigger.policy=lookahead,always --vary channel.delay=0ms:400ms:100ms --out",
                folder);

        // New columns come last.
        assertThat(Files.readAllLines(folder.resolve("sweep.csv")))
                .zipSatisfy(whole, (row, stored) -> assertThat(row + ",").startsWith(stored + ","));
    }
}
