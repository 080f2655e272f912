package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** However a run ends, it keeps its ticks and leaves no process behind. */
class SupervisionIT {
    @TempDir
    Path folder;

    private Launch run;
    private List<ProcessHandle> children;

    @BeforeEach
    void start() throws IOException {
        // A job in a shell's background inherits SIGINT as ignored, and env puts that right.
        List<String> command = new ArrayList<>(List.of("perl", "-e", "$SIG{INT} = 'DEFAULT'; exec @ARGV"));
        command.addAll(
                Launch.command("run", Launch.PAPER, "--json --out out --set run.clock=lockstep --set run.ticks=99999"));
        run = new Launch(folder, Map.of(), command);
        Csv.awaitRows(folder.resolve("out/trace.csv"), 200);
        children = run.handle().children().toList();
        assertThat(children).hasSize(3);
    }

    @AfterEach
    void end() {
        run.close();
        children.forEach(ProcessHandle::destroyForcibly);
    }

    @Test
    void controlCReachesAllFourAndBothFilesEndOnTheSameTick() throws Exception {
        Launch.signal("INT", run.handle(), children.get(0), children.get(1), children.get(2));

        run.exits(130);
        assertKept("interrupted");
        PaperMethod.check(new Csv(folder.resolve("out/trace.csv")), new Csv(folder.resolve("out/channel.csv")));
    }

    @Test
    void terminatingTheLauncherAloneSavesTheResults() throws Exception {
        Launch.signal("TERM", run.handle());

        assertThat(run.exits(143).json().get("status").asText()).isEqualTo("interrupted");
        assertKept("interrupted");
    }

    @Test
    void theChildrenSaveAndLeaveWhenTheLauncherIsKilled() throws Exception {
        Launch.signal("KILL", run.handle());

        Launch.until(() -> children.stream().noneMatch(SupervisionIT::running));
        assertKept("interrupted");
    }

    @ParameterizedTest
    @CsvSource({"controller, peer_lost", "sensor, failed"})
    void aChildThatDiesEndsTheRunAndIsNamed(String role, String status) throws Exception {
        Launch.signal("KILL", run.child(role));

        assertThat(run.exits(1).err()).contains("the " + role + "'s process ended");
        assertKept(status);
    }

    private void assertKept(String status) throws IOException {
        assertThat(children).noneMatch(SupervisionIT::running);
        JsonNode summary =
                new ObjectMapper().readTree(folder.resolve("out/summary.json").toFile());
        Csv trace = new Csv(folder.resolve("out/trace.csv"));
        int ticks = trace.size() - 1;
        assertThat(summary.get("status").asText()).isEqualTo(status);
        assertThat(summary.get("ticks").asInt()).isEqualTo(ticks);
        assertThat(summary.get("steady_mean_square").asDouble())
                .isCloseTo(
                        trace.column("x")
                                .skip(ticks / 2 + 1)
                                .map(x -> x * x)
                                .average()
                                .orElseThrow(),
                        within(1e-9));
    }

    /** An orphan that has ended but has not been reaped counts as alive, but has no command any more. */
    private static boolean running(ProcessHandle process) {
        return process.isAlive() && process.info().command().isPresent();
    }
}
