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
        assertThat(suited(settings, chosen, 4096)).contains(expected.split(" "));
    }

    @ParameterizedTest
    @CsvSource({
        "run.period=250us, '', 1024, true, true",
        "run.period=250us, '', 512, false, false",
        "run.period=250us, -XX:+AlwaysPreTouch, 512, true, false",
        "run.period=250us, -XX:MaxRAMPercentage=5, 1024, true, false",
        "run.period=250us run.clock=lockstep, '', 1024, false, false"
    })
    void heapsTakeMoreMemoryOnlyInRealTimeAndWhereThereIsPlenty(
            String settings, String chosen, long megabytes, boolean touched, boolean enlarged) throws IOException {
        List<String> flags = suited(settings, chosen, megabytes);

        assertThat(flags.contains("-XX:+AlwaysPreTouch")).isEqualTo(touched);
        assertThat(flags).contains(enlarged ? "-Xms88m" : "-Xms48m", enlarged ? "-Xmn64m" : "-Xmn24m");
    }

    private static List<String> suited(String settings, String chosen, long megabytes) throws IOException {
        RunSettings run = ScenarioSource.read(Path.of("../examples/paper.yaml"))
                .with(List.of(settings.split(" ")))
                .resolve()
                .experiment()
                .run();
        List<String> flags = new ArrayList<>();
        for (String file : List.of("common.options", "live.options")) {
            flags.addAll(Files.readAllLines(Path.of("../cli/src/main/home/lib", file)));
        }
        ChildJvm.suit(flags, run, Map.of("HOLDOFF_OPTS", chosen), megabytes << 20);
        return flags;
    }
}
