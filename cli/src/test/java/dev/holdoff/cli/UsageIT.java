package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UsageIT {
    @TempDir
    Path folder;

    @Test
    void theVersionIsOneLine() throws Exception {
        assertThat(Launch.holdoff(folder, "--version", "", "").exits(0).out()).matches("holdoff \\d+\\.\\d+\\.\\d+\n");
    }

    @Test
    void aBadScenarioIsNamedByFileLineAndKeyAndLeavesNoFolder() throws Exception {
        Files.writeString(
                folder.resolve("bad.yaml"),
                Files.readString(Path.of(Launch.PAPER)).replace("bound:", "buond:"));

        Launch run = Launch.holdoff(folder, "run", "bad.yaml", "").exits(2);

        assertThat(run.err()).contains("bad.yaml:10", "buond", "bound");
        assertThat(run.out()).isEmpty();
        assertThat(folder.resolve("runs")).doesNotExist();
    }

    @Test
    void aChannelThatIsTooLossyIsRefusedWithBothNumbers() throws Exception {
        assertThat(Call.holdoff(folder, "run", Launch.PAPER, "--set plant.a=2")
                        .exits(2)
                        .err())
                .contains("too lossy", "4", "0.292");
    }

    @Test
    void aTerminalGetsAProgressBar() throws Exception {
        String script = Programs.find("script").toString();
        Programs.require(System.getProperty("os.name").equals("Linux"), "script takes other flags here");
        String command = "'" + String.join("' '", Launch.command("simulate", Launch.PAPER, "--runs 100")) + "'";
        assertThat(new Launch(folder, Map.of("TERM", "xterm"), List.of(script, "-qec", command, "/dev/null"))
                        .exits(0)
                        .out())
                .contains("] 50% of 100 runs");
    }

    @Test
    void resultsAreNeverOverwritten() throws Exception {
        Path precious =
                Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("trace.csv"), "precious");

        assertThat(Call.holdoff(folder, "run", Launch.PAPER, "--out out")
                        .exits(2)
                        .err())
                .contains("not empty");
        assertThat(precious).hasContent("precious");
    }

    @Test
    void aRunThatOverflowsEndsAsDivergedWithoutNaNEvenInADecimalCommaLocale() throws Exception {
        String words =
                "--json --out out --set run.clock=lockstep --set trigger.policy=periodic --set trigger.every=100000";
        Launch run = new Launch(
                folder,
                Map.of("JAVA_TOOL_OPTIONS", "-Duser.language=de -Duser.country=DE"),
                Launch.command("run", Launch.PAPER, words));

        JsonNode summary = run.exits(1).json();
        assertThat(summary.get("status").asText()).isEqualTo("diverged");
        assertThat(run.err()).contains("overflowed on tick " + new Csv(folder.resolve("out/trace.csv")).size());
        assertThat(summary.get("steady_mean_square").isNumber()).isTrue();
    }
}
