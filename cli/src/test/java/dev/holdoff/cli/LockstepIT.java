package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A long lockstep run of the published example, over three real processes. */
class LockstepIT {
    private static final String LOCKSTEP = "--json --set run.clock=lockstep ";

    @TempDir
    static Path folder;

    private static JsonNode summary;
    private static Csv trace;
    private static Csv channel;

    @BeforeAll
    static void run() throws Exception {
        List<String> command = Launch.command("run", Launch.PAPER, LOCKSTEP + "--set run.ticks=200000 --out long");
        summary =
                new Launch(folder, Map.of("HOLDOFF_OPTS", ""), command).exits(0).json();
        trace = new Csv(folder.resolve("long/trace.csv"));
        channel = new Csv(folder.resolve("long/channel.csv"));
    }

    @Test
    void theExampleSettlesAtThePublishedFigures() {
        assertThat(summary.get("status").asText()).isEqualTo("completed");
        assertThat(summary.get("transmission_fraction").asDouble()).isCloseTo(0.171, within(0.005));
        assertThat(summary.get("steady_mean_square").asDouble()).isCloseTo(12.8, within(0.7));
    }

    @Test
    void theSummaryIsThatOfTheTrace() throws IOException {
        assertThat(new ObjectMapper()
                        .readTree(folder.resolve("long/summary.json").toFile()))
                .isEqualTo(summary);
        assertThat(summary.get("ticks").asInt()).isEqualTo(200_000).isEqualTo(trace.size() - 1);
        assertThat(summary.get("sent").asDouble())
                .isEqualTo(trace.column("sent").skip(1).sum());
        assertThat(summary.get("received").asDouble())
                .isEqualTo(trace.column("received").skip(1).sum());
        assertThat(summary.get("steady_mean_square").asDouble())
                .isCloseTo(
                        trace.column("x")
                                .skip(100_001)
                                .map(x -> x * x)
                                .average()
                                .orElseThrow(),
                        within(1e-9));
    }

    @Test
    void everyRowObeysTheMethod() {
        double[] noise = PaperMethod.check(trace, channel);

        // Both limits are five standard errors.
        assertThat(Arrays.stream(noise).average().orElseThrow()).isCloseTo(0, within(0.0112));
        assertThat(Arrays.stream(noise).map(v -> v * v).average().orElseThrow()).isCloseTo(1, within(0.0159));
    }

    @Test
    void theChannelMovesAndDropsAsItsMatricesSay() {
        int[][][] moves = new int[2][4][4];
        int[] drops = new int[4];
        for (int k = 1; k < channel.size() - 1; k++) {
            int from = (int) channel.get(k, "state") - 1;
            moves[(int) channel.get(k, "sent")][from][(int) channel.get(k + 1, "state") - 1]++;
            drops[from] += (int) channel.get(k, "dropped");
        }
        for (int from = 0; from < 4; from++) {
            int sends = Arrays.stream(moves[1][from]).sum();
            assertBinomial(drops[from], sends, PaperMethod.DROP[from]);
            for (int to = 0; to < 4; to++) {
                assertBinomial(moves[0][from][to], Arrays.stream(moves[0][from]).sum(), PaperMethod.SILENT[to][from]);
                assertBinomial(moves[1][from][to], sends, PaperMethod.SENDING[to][from]);
            }
        }
    }

    @Test
    void twoRunsAtOnceRepeatOneSeedAndDifferOnAnother() throws Exception {
        try (Launch same = Launch.holdoff(folder, "run", "long/scenario.yaml", "--set run.ticks=2000 --out same");
                Call other = Call.holdoff(
                        folder, "run", "long/scenario.yaml", "--set run.ticks=2000 --set run.seed=2 --out other")) {
            assertThat(same.exits(0).out()).contains("2,000 ticks", "one run is a sample, not a verdict", "bound 18");
            other.exits(0);
        }
        assertThat(Files.readString(folder.resolve("long/trace.csv")))
                .startsWith(Files.readString(folder.resolve("same/trace.csv")));
        assertThat(new Csv(folder.resolve("other/channel.csv"))
                        .column("dropped")
                        .toArray())
                .isNotEqualTo(channel.column("dropped").limit(2001).toArray());
    }

    /** Five standard errors, so the 36 checks give a false alarm on one seed in 50,000. */
    private static void assertBinomial(int hits, int trials, double probability) {
        assertThat(trials).isGreaterThan(1000);
        assertThat((double) hits)
                .isCloseTo(trials * probability, within(5 * Math.sqrt(trials * probability * (1 - probability))));
    }
}
