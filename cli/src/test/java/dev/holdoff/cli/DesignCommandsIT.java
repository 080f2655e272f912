package dev.holdoff.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignCommandsIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"paper.yaml, --set plant.noise=laplace", "pendulum.yaml, --set run.seed=2"})
    void theFirstSimulatedRunIsTheLockstepRunByteForByte(String example, String settings) throws Exception {
        String words = settings + " --set run.ticks=1500 --set run.clock=lockstep --out ";
        Call.holdoff(folder, "run", Launch.example(example), words + "live").exits(0);
        Call.holdoff(folder, "simulate", Launch.example(example), words + "simulated --runs 3 --trace")
                .exits(0);

        assertThat(folder.resolve("simulated/trace.csv")).hasSameBinaryContentAs(folder.resolve("live/trace.csv"));
        assertThat(new Csv(folder.resolve("simulated/moments.csv")).size()).isEqualTo(1501);
        assertThat(folder.resolve("live/report.html")).content(UTF_8).contains("<svg", "not a verdict");
    }

    @ParameterizedTest
    @CsvSource({
        "analyze, --set plant.noise_variance=0",
        "simulate, --runs 5 --set plant.noise_variance=0",
        "simulate, '--runs 5 --vary plant.noise_variance=1,0'"
    })
    void aFilterThatCorrectsNothingIsWarnedOf(String command, String words) throws Exception {
        String measured =
                " --json --set plant.a=1 --set plant.c=1 --set plant.measurement_variance=1 --set run.ticks=50";

        assertThat(Call.holdoff(folder, command, Launch.PAPER, words + measured)
                        .exits(0)
                        .err())
                .containsOnlyOnce("the filter does not correct")
                .contains("plant.noise_variance");
    }

    @Test
    void eachPointOfAGridFallsByItsOwnCondition() throws Exception {
        String words = "--json --runs 5 --set run.ticks=50 --set plant.fails_when=t>end"
                + " --set plant.parameters.end=1 --vary plant.parameters.end=0.052,0.102,1";
        JsonNode points = Call.holdoff(folder, "simulate", Launch.PAPER, words + " --set run.period=5ms")
                .exits(0)
                .json()
                .get("points");

        assertThat(points.findValuesAsText("fallen_runs")).containsExactly("5", "5", "0");
        assertThat(points.findValuesAsText("first_fall_tick")).containsExactly("11", "21", "null");
    }

    @Test
    void aGridGoesOnPastInvalidAndDivergedPointsAndWarnsOnce() throws Exception {
        Call grid = Call.holdoff(
                folder,
                "simulate",
                Launch.PAPER,
                "--json --runs 50 --set events=[{\"tick\":6000,\"kick\":1}] --set trigger.every=9000 --set trigger.lookahead=4 --vary plant.a=1.1,1.11,3 --vary trigger.policy=lookahead,periodic");

        JsonNode points = grid.exits(0).json().get("points");
        assertThat(points.findValuesAsText("status"))
                .containsExactly("completed", "diverged", "completed", "diverged", "invalid", "diverged");
        assertThat(points.get(2).get("values").toString())
                .isEqualTo("{\"plant.a\":1.11,\"trigger.policy\":\"lookahead\"}");
        assertThat(points.get(4).get("reason").asText()).contains("too lossy");
        assertThat(grid.err())
                .containsOnlyOnce("published conditions do not hold")
                .containsOnlyOnce("tick 6000 has no effect");
    }

    @Test
    void oneCommandGivesThePapersFiguresAndAFileNameStaysText() throws Exception {
        Path scenario = Files.copy(Path.of(Launch.PAPER), folder.resolve("<img src=x onerror=alert(1)>.yaml"));

        Call.holdoff(folder, "simulate", scenario.toString(), "--runs 100 --vary trigger.lookahead=1,2,3 --out out")
                .exits(0);

        assertThat(List.of("second-moment", "fraction", "fraction-up-to", "fraction-bounds"))
                .allSatisfy(name -> assertThat(folder.resolve("out/" + name + ".svg"))
                        .content(UTF_8)
                        .contains("D = 1", "D = 3"));
        assertThat(folder.resolve("out/report.html"))
                .content(UTF_8)
                .contains("&lt;img src")
                .doesNotContain("<img", "<script", "guarantee");
    }

    @Test
    void analyzeSaysWhatToChangeAndAnswersForAChannelThatIsTooLossy() throws Exception {
        assertThat(Call.holdoff(folder, "analyze", Launch.PAPER, "--set trigger.lookahead=4")
                        .exits(0)
                        .out())
                .contains("do not hold", "D = 4 needs a bound of at least 18.65");
        JsonNode lossy = Call.holdoff(folder, "analyze", Launch.PAPER, "--json --set plant.a=2")
                .exits(0)
                .json();

        assertThat(lossy.get("lookahead_exists").asBoolean(true)).isFalse();
        assertThat(lossy.get("q").isNull()
                        && lossy.get("fraction_bound_as_published").isNull())
                .isTrue();
    }

    @Test
    void theTunedScenarioRunsAndMeetsTheObjective() throws Exception {
        // A pipe can be read only once.
        List<String> piped = new ArrayList<>(List.of("sh", "-c", "cat \"$0\" | \"$@\"", Launch.PAPER));
        piped.addAll(Launch.command("tune", "/dev/stdin", "--runs 500 --set run.ticks=500 --out tuned"));
        new Launch(folder, Map.of(), piped).exits(0);

        assertThat(Call.holdoff(folder, "simulate", "tuned/tuned.yaml", "--json --runs 500")
                        .exits(0)
                        .json()
                        .get("objective")
                        .asText())
                .isEqualTo("met");
        assertThat(Call.holdoff(folder, "analyze", "tuned/proved.yaml", "--json")
                        .exits(0)
                        .json()
                        .get("guaranteed")
                        .asBoolean())
                .isTrue();
    }
}
