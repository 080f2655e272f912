package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A trigger that blocks, exits or prints can neither hang a command nor spoil its results. */
class UnrulyPluginIT {
    private static final String PLUGIN = """
            package example;
            import dev.holdoff.model.Design;
            import dev.holdoff.model.trigger.*;
            import java.io.*;
            import java.util.Map;
            import java.util.function.Supplier;

            public final class AgeTrigger implements TriggerPlugin {
                public AgeTrigger() { /*constructor*/ }
                public String name() { return "age"; }
                public Supplier<Trigger> prepare(Design design, Map<String, Double> parameters) {
                    /*prepare*/
                    return () -> {
                        /*factory*/
                        return now -> {
                            if (now.tick() == 17) { /*tick*/ }
                            return now.tick() % 5 == 0;
                        };
                    };
                }
                static void sleep() {
                    System.out.println("stuck");
                    while (true) java.util.concurrent.locks.LockSupport.park();
                }
                static void spin() { while (true) {} }
                static void exit() { System.exit(0); }
                static void print() {
                    System.out.println("progress 50%");
                    System.out.print("error summary");
                    System.out.close();
                }
                static void bypass() {
                    new PrintStream(new FileOutputStream(FileDescriptor.out)).print("progress 60%\\nready or not");
                    try { System.in.read(); } catch (IOException e) { throw new UncheckedIOException(e); }
                }
                static void spawn() {
                    Runtime.getRuntime().addShutdownHook(new Thread(AgeTrigger::sleep));
                    try {
                        System.out.println("helper " + new ProcessBuilder("sleep", "300").inheritIO().start().pid() + ".");
                    } catch (IOException e) { throw new UncheckedIOException(e); }
                    sleep();
                }
            }
            """;
    private static final String LOCKSTEP = " --set run.clock=lockstep";
    private static final String PATIENT = LOCKSTEP + " --set run.peer_timeout=3600s";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "lockstep, sleep, did not return within 2 s",
        "realtime, spin, did not return within 2 s",
        "lockstep, exit, called System.exit"
    })
    void aTickThatNeverEndsFailsTheRunAndKeepsTheRowsOfBothFiles(String clock, String deed, String cause)
            throws Exception {
        String words = plugin(deed, "tick") + " --json --out out --set run.peer_timeout=2s --set run.clock=" + clock;
        try (Launch run = Launch.holdoff(folder, "run", Launch.PAPER, words)) {
            run.awaitErr("dashboard at");
            List<ProcessHandle> children = run.handle().children().toList();

            assertFailed(run.exits(1), "on tick 17", cause);
            assertRowsKept();
            assertThat(children).hasSize(3).noneMatch(ProcessHandle::isAlive);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "run, constructor, sleep, did not return",
        "run, factory, spin, did not return",
        "run, prepare, exit, called System.exit",
        "sensor, prepare, sleep, did not return",
        "sensor, factory, exit, called System.exit"
    })
    void aSetUpThatNeverEndsFailsTheRun(String command, String place, String deed, String cause) throws Exception {
        String words = plugin(deed, place) + LOCKSTEP + " --json --out out --set run.peer_timeout=1s";

        assertFailed(Launch.holdoff(folder, command, Launch.PAPER, words).exits(1), "before tick 0", cause);
    }

    @ParameterizedTest
    @CsvSource({"tick, on tick 17", "constructor, before tick 0", "factory, before tick 0"})
    void aSignalEndsARunWhoseTriggerIsStuck(String place, String when) throws Exception {
        try (Launch run =
                Launch.holdoff(folder, "run", Launch.PAPER, plugin("sleep", place) + PATIENT + " --json --out out")) {
            run.awaitErr("stuck");
            List<ProcessHandle> children = run.handle().children().toList();
            Launch.signal("TERM", run.handle());

            assertFailed(run.exits(143), when, "stopped by a signal");
            assertThat(children).noneMatch(ProcessHandle::isAlive);
        }
    }

    @Test
    void aKilledLauncherLeavesNeitherTheSensorNorWhatItsTriggerStarted() throws Exception {
        try (Launch run =
                Launch.holdoff(folder, "run", Launch.PAPER, plugin("spawn", "tick") + PATIENT + " --out out")) {
            run.awaitErr("stuck");
            List<ProcessHandle> below = run.handle().descendants().toList();
            try {
                assertThat(below).hasSize(4);
                Launch.signal("KILL", run.handle());

                Launch.until(() -> below.stream()
                        .noneMatch(
                                each -> each.isAlive() && each.info().command().isPresent()));
                assertThat(saved().get("reason").asText()).contains("'age' failed on tick 17");
            } finally {
                below.forEach(ProcessHandle::destroyForcibly);
            }
        }
    }

    @Test
    void aSensorStartedByHandTellsItsPeersWhyItGaveUp() throws Exception {
        String jar = plugin("sleep", "tick");
        try (ByHand loop =
                new ByHand(folder, LOCKSTEP + " --set trigger.policy=age --set run.peer_timeout=2s --out out")) {
            List<Launch> peers = List.of(loop.start("controller", ""), loop.start("proxy", ""));

            assertFailed(loop.start("sensor", jar).exits(1), "on tick 17", "did not return");
            for (Launch peer : peers) {
                assertThat(peer.exits(1).json().get("reason").asText()).contains("'age' failed on tick 17");
            }
            assertRowsKept();
        }
    }

    @Test
    void aSimulationEndsAfterASignalOrAnExit() throws Exception {
        try (Launch simulate = Launch.holdoff(folder, "simulate", Launch.PAPER, plugin("sleep", "tick"))) {
            simulate.awaitErr("stuck");
            Launch.signal("TERM", simulate.handle());
            assertThat(simulate.exits(143).err()).contains("still running", "AgeTrigger.java");
        }
        assertThat(Launch.holdoff(folder, "simulate", Launch.PAPER, plugin("exit", "tick"))
                        .exits(1)
                        .err())
                .contains("called System.exit", "AgeTrigger.java");
    }

    @Test
    void whatAPluginPrintsGoesToStandardError() throws Exception {
        String words =
                plugin("print", "constructor", "prepare", "factory", "tick") + LOCKSTEP + " --json --set run.ticks=40";
        for (Map.Entry<String, String> command : List.of(
                Map.entry("run", ""),
                Map.entry("analyze", ""),
                Map.entry("simulate", " --runs 30"),
                Map.entry("simulate", " --runs 30 --vary run.seed=1,2"))) {
            Launch launch = Launch.holdoff(folder, command.getKey(), Launch.PAPER, words + command.getValue())
                    .exits(0);
            assertThat(launch.json().isObject()).isTrue();
            assertThat(launch.err()).contains("progress 50%", "error summary");
        }
    }

    @Test
    void aTriggerThatBypassesSystemOutOrReadsItsInputCannotDisturbTheSupervisor() throws Exception {
        Launch run = Launch.holdoff(
                        folder, "run", Launch.PAPER, plugin("bypass", "tick") + LOCKSTEP + " --json --set run.ticks=40")
                .exits(0);

        assertThat(run.json().get("status").asText()).isEqualTo("completed");
        assertThat(run.err()).contains("progress 60%", "ready or not");
    }

    private String plugin(String deed, String... places) throws IOException {
        String source = PLUGIN.replaceAll("/\\*(" + String.join("|", places) + ")\\*/", deed + "();");
        return PluginIT.jar(folder, example -> source) + "--set trigger.policy=age";
    }

    private void assertFailed(Launch launch, String when, String cause) throws IOException {
        assertThat(launch.json()).isEqualTo(saved());
        assertThat(saved().get("status").asText()).isEqualTo("failed");
        assertThat(saved().get("reason").asText()).contains("the trigger 'age' failed", when, cause, "AgeTrigger.java");
    }

    /** Tick 16 was silent, so the proxy can only know of it from the sensor's last words. */
    private void assertRowsKept() throws IOException {
        assertThat(saved().get("ticks").asInt()).isEqualTo(16);
        assertThat(new Csv(folder.resolve("out/trace.csv")).size()).isEqualTo(17);
        assertThat(new Csv(folder.resolve("out/channel.csv")).size()).isEqualTo(17);
    }

    private JsonNode saved() throws IOException {
        return new ObjectMapper().readTree(Files.readString(folder.resolve("out/summary.json")));
    }
}
