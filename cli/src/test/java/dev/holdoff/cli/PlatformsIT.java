package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Other transports and other JDKs give the trace of this one, and print no warning. */
class PlatformsIT {
    @TempDir
    Path folder;

    @Test
    void nioServesWhereEpollIsMissing() throws Exception {
        assertSameTrace(Map.of("JAVA_TOOL_OPTIONS", "-Dio.netty.transport.noNative=true"));
    }

    @Test
    void anotherJdkGivesTheSameBytes() throws Exception {
        String other = System.getenv("HOLDOFF_OTHER_JDK");
        assumeTrue(other != null, "HOLDOFF_OTHER_JDK names no second JDK");
        assertSameTrace(Map.of("JAVA_HOME", other));
    }

    private void assertSameTrace(Map<String, String> environment) throws Exception {
        Launch run = new Launch(
                folder,
                environment,
                Launch.command("run", Launch.PAPER, "--out live --set run.clock=lockstep --set run.ticks=1000"));
        assertThat(run.exits(0).err().lines())
                .allMatch(line -> line.startsWith("holdoff: ") || line.startsWith("Picked up"));
        Simulated.assertSameTrace(folder.resolve("live"));
    }
}
