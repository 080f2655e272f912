package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NetworkSimulateIT {
    @TempDir
    Path folder;

    private Call simulate(String scenario, String words) throws Exception {
        return Call.holdoff(folder, "simulate", scenario, "--runs 40 " + words).exits(0);
    }

    @Test
    void theExampleIsGuaranteedAndEachLoopHasItsFiles() throws Exception {
        JsonNode summary = simulate(Launch.example("radio.yaml"), "--set run.ticks=300 --trace --json --out a")
                .json();
        simulate(folder.resolve("a/scenario.yaml").toString(), "--trace --out b");

        assertThat(summary.get("guaranteed").asBoolean()).isTrue();
        assertThat(summary.get("loops").findValuesAsText("name"))
                .containsExactly("pendulum", "motor", "motor-2", "motor-3", "reactor");
        for (String file : List.of("scenario.yaml", "moments.csv", "verdict.csv", "trace.csv")) {
            assertThat(folder.resolve("b/loops/motor-2/" + file))
                    .hasSameBinaryContentAs(folder.resolve("a/loops/motor-2/" + file));
        }
        assertThat(Files.readAllLines(folder.resolve("a/loops/pendulum/trace.csv")))
                .hasSize(302)
                .first()
                .asString()
                .contains("wished", "collided");
        assertThat(folder.resolve("a/loops/motor-2/scenario.yaml")).content().startsWith("# Loop motor-2 by itself");
        assertThat(folder.resolve("a/report.html")).content().contains("Who sent when", "nearest its bound");
        assertThat(folder.resolve("a/loops/reactor/report.html")).content().contains("Denied");
    }

    @Test
    void liveLoopsWithIntegralActionEndWithASummaryAndTheSimulatorsTraces() throws Exception {
        String cruise = Launch.example("cruise-control.yaml");
        String words = "--set loops=2 --set run.ticks=120 --set run.clock=lockstep";
        simulate(cruise, words + " --trace --out simulated");
        try (Call run = Call.holdoff(folder, "run", cruise, words + " --http 0 --json --out live")) {
            assertThat(run.exits(0).json().get("loops")).hasSize(2);
        }

        assertThat(folder.resolve("live/loops/2/trace.csv"))
                .hasSameBinaryContentAs(folder.resolve("simulated/loops/2/trace.csv"));
    }

    @Test
    void aRunThatIsTooShortDoesNotSayWhereALoopSettles() throws Exception {
        assertThat(simulate(Launch.PAPER, "--set run.ticks=20 --set loops=2 --out short")
                        .out())
                .contains("it has not settled")
                .doesNotContain("settles at");
    }

    @Test
    void oneLoopHasTheFilesOfTheLoopAlone() throws Exception {
        simulate(Launch.PAPER, "--set run.ticks=300 --trace --out alone");
        simulate(Launch.PAPER, "--set run.ticks=300 --trace --set loops=1 --out one");

        for (String file : List.of("scenario.yaml", "moments.csv", "verdict.csv", "fraction_up_to.csv")) {
            assertThat(folder.resolve("one/loops/1/" + file)).hasSameBinaryContentAs(folder.resolve("alone/" + file));
        }
        assertThat(Files.readString(folder.resolve("one/loops/1/trace.csv")).replaceAll("(?m)(,[^,\n]*){2}$", ""))
                .isEqualTo(Files.readString(folder.resolve("alone/trace.csv")));
    }

    @Test
    void aSweepOverLoopsAndAccessResumesToTheSameTable() throws Exception {
        String words = "--set run.ticks=200 --set trigger.policy=always --vary loops=3:4:1"
                + " --vary medium.access=round_robin,schedule,csma --out s";
        assertThat(simulate(Launch.PAPER, words).out()).contains("3 of 3", "0 of 4", "invalid");
        Path table = folder.resolve("s/sweep.csv");
        List<String> whole = Files.readAllLines(table);
        Files.write(table, whole.subList(0, 4));
        Files.delete(folder.resolve("s/summary.json"));

        Call resumed = simulate(Launch.PAPER, words + " --json");

        assertThat(resumed.err()).contains("resuming after 3 of 6").doesNotContain("has no effect");
        assertThat(Files.readAllLines(table)).isEqualTo(whole);
        assertThat(resumed.json().at("/points/0/loops_met").asInt()).isEqualTo(3);
        assertThat(resumed.json().at("/points/2/collisions").asDouble()).isPositive();
        assertThat(folder.resolve("s/point-6/loops/4/moments.csv")).exists();
    }
}
