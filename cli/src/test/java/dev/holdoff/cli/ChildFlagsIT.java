package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChildFlagsIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"JAVA_TOOL_OPTIONS", "HOLDOFF_OPTS"})
    void theUsersCollectorAndANameThatIsNotAsciiReachAllThreeChildren(String variable) throws Exception {
        Map<String, String> environment = Map.of(variable, "-XX:+UseG1GC -Xlog:gc:stderr", "LC_ALL", "xx_XX.UTF-8");
        // The shell spells the name, since this JVM's own locale may be unable to.
        String script = "out=$(printf 'gr\\303\\274n'); sh \"$0\" run \"$1\" --json --out \"$out\""
                + " --set run.clock=lockstep --set run.ticks=20 && test -s \"$out/channel.csv\" && rm -r \"$out\"";
        String launcher = Launch.ROOT.resolve("cli/target/home/bin/holdoff").toString();

        Launch run = new Launch(folder, environment, List.of("sh", "-c", script, launcher, Launch.PAPER)).exits(0);

        assertThat(run.json().get("status").asText()).isEqualTo("completed");
        assertThat(run.err().lines().filter(line -> line.contains("Using G1"))).hasSize(4);
    }
}
