package dev.holdoff.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.holdoff.loop.RunSettings;
import dev.holdoff.scenario.ScenarioSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChildJvmTest {
    @ParameterizedTest
    @CsvSource({
        "run.period=250us, '', -Xms88m -Xmn64m -XX:TieredStopAtLevel=1",
        "run.period=250us, -Xmn24m, -Xms48m -Xmn24m -XX:TieredStopAtLevel=1",
        "run.period=1ms, '', -Xms48m -Xmn24m -XX:TieredStopAtLevel=1",
        "run.period=250us run.clock=lockstep, '', -Xms48m -Xmn24m -XX:TieredStopAtLevel=1",
        "run.ticks=2000000 run.clock=lockstep, '', -Xms48m -Xmn24m -XX:TieredStopAtLevel=4",
        "run.ticks=2000000 run.clock=lockstep, -XX:TieredStopAtLevel=1, -Xms48m -Xmn24m -XX:TieredStopAtLevel=1"
    })
    void theLaunchersFlagsAreSuitedToTheRunUnlessTheUserChoseThem(String settings, String chosen, String expected)
            throws IOException {
        RunSettings run = ScenarioSource.read(Path.of("../examples/paper.yaml"))
                .with(List.of(settings.split(" ")))
                .resolve()
                .experiment()
                .run();
        List<String> flags = new ArrayList<>();
        for (String file : List.of("common.options", "live.options")) {
            flags.addAll(Files.readAllLines(Path.of("../cli/src/main/home/lib", file)));
        }
        ChildJvm.suit(flags, run, Map.of("HOLDOFF_OPTS", chosen));
        assertThat(flags).contains(expected.split(" "));
    }
}
