package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginNamesIT {
    @TempDir
    Path folder;

    /** The extras mislead a reader without the jar: the built-in policy's own key, and a channel too lossy for the guard. */
    @ParameterizedTest
    @CsvSource({
        "value, --set trigger.price=40",
        "budget, '--set channel.drop=[0.9,0.9,0.9,0.9]'",
        "relative, --set run.seed=2"
    })
    void aPluginKeepsTheNameOfALaterBuiltInPolicy(String name, String extra) throws Exception {
        String jar = PluginIT.jar(folder, source -> source.replace("\"age\"", '"' + name + '"'));
        String words = extra + " --set trigger.policy=" + name + " --set run.ticks=100 --set run.clock=lockstep ";

        Call.holdoff(folder, "simulate", Launch.PAPER, jar + words + "--runs 30 --trace --out simulated")
                .exits(0);
        Path simulated = folder.resolve("simulated/trace.csv");
        Csv trace = new Csv(simulated);
        assertThat(trace.header).last().isEqualTo("input_late");
        for (int k = 1, reception = 0; k < trace.size(); k++) {
            assertThat(trace.flag(k, "sent")).isEqualTo(k - reception >= 5);
            reception = trace.flag(k, "received") ? k : reception;
        }

        JsonNode summary = Call.holdoff(folder, "run", Launch.PAPER, jar + words + "--json --out live")
                .exits(0)
                .json();
        assertThat(folder.resolve("live/trace.csv")).hasSameBinaryContentAs(simulated);
        assertThat(summary.has("forced")).isFalse();
        assertThat(Files.readString(folder.resolve("live/report.html"))).doesNotContain("by the guard");

        try (ByHand loop = new ByHand(folder, words + "--out by-hand")) {
            loop.playAll(jar.strip()).exits(0);
        }
        assertThat(folder.resolve("by-hand/trace.csv")).hasSameBinaryContentAs(simulated);
    }
}
