package dev.holdoff.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A real process with its output in files. Closing it ends it, and whatever it started. */
final class Launch implements Running {
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    static final String PAPER = example("paper.yaml");
    static final Duration LIMIT = Duration.ofSeconds(Long.getLong("holdoff.patience", 120));

    /**
     * Most lockstep runs and offline commands end before compiling pays, and none depends on timing. These flags save them a fifth of their cost. A test
     * that sets up the environment gets none.
     */
    private static final String BRIEF_RUN =
            "-XX:CompileThresholdScaling=4 -XX:-Inline -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0"
                    + " -XX:-BytecodeVerificationRemote";

    private static final Set<String> UNTIMED = Set.of("run.clock=lockstep", "analyze", "simulate", "tune", "fit");

    private static final AtomicInteger NEXT_PORT =
            new AtomicInteger(10_000 + 200 * (int) (ProcessHandle.current().pid() % 100));

    private final Process process;
    private final Path out;
    private final Path err;

    Launch(Path folder, Map<String, String> environment, List<String> command) throws IOException {
        Path logs = Files.createDirectories(folder.resolve("logs"));
        out = Files.createTempFile(logs, "out", ".txt");
        err = Files.createTempFile(logs, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().putAll(environment);
        if (environment.isEmpty() && command.stream().anyMatch(UNTIMED::contains)) {
            builder.environment().putIfAbsent("HOLDOFF_OPTS", BRIEF_RUN);
        }
        process = builder.start();
    }

    static String example(String name) {
        return ROOT.resolve("examples").resolve(name).toString();
    }

    /** Returns the command line for a command, a scenario, and more words with spaces between them. */
    static List<String> command(String command, String scenario, String words) {
        return Stream.concat(
                        Stream.of(
                                "sh",
                                ROOT.resolve("cli/target/home/bin/holdoff").toString(),
                                command,
                                scenario),
                        Arrays.stream(words.split(" ", -1)))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    static Launch holdoff(Path folder, String command, String scenario, String words) throws IOException {
        return new Launch(folder, Map.of(), command(command, scenario, words));
    }

    static Launch tool(Path folder, String... command) throws IOException {
        return new Launch(folder, Map.of(), List.of(command));
    }

    /** Returns a port under those that the system hands out, so that no other test takes it before its process has started. */
    static int freeUdpPort() throws IOException {
        while (true) {
            try (DatagramSocket socket =
                    new DatagramSocket(NEXT_PORT.getAndIncrement(), InetAddress.getLoopbackAddress())) {
                return socket.getLocalPort();
            } catch (BindException taken) {
                assertThat(NEXT_PORT).hasValueLessThan(32_768);
            }
        }
    }

    @Override
    public Launch exits(int code) throws InterruptedException {
        Running.super.exits(code);
        return this;
    }

    @Override
    public boolean isAlive() {
        return process.isAlive();
    }

    @Override
    public int exitCode() throws InterruptedException {
        boolean ended = process.waitFor(LIMIT.toSeconds(), TimeUnit.SECONDS);
        if (!ended) {
            close();
        }
        assertThat(ended).as(this::err).isTrue();
        return process.exitValue();
    }

    @Override
    public String out() {
        return read(out);
    }

    @Override
    public String err() {
        return read(err);
    }

    static void until(Callable<Boolean> condition) {
        await().atMost(LIMIT)
                .pollDelay(Duration.ZERO)
                // Asking a browser or a server costs time that the other tests need, so a long wait asks less often.
                .pollInterval((count, last) -> Duration.ofMillis(Math.min(20L * count, 200)))
                .until(condition);
    }

    ProcessHandle handle() {
        return process.toHandle();
    }

    ProcessHandle child(String role) {
        return process.children()
                .filter(child -> child.info().commandLine().orElse("").contains("Child " + role))
                .findFirst()
                .orElseThrow();
    }

    static void signal(String name, ProcessHandle... targets) throws IOException, InterruptedException {
        String ids = Arrays.stream(targets).map(target -> " " + target.pid()).collect(Collectors.joining());
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + ids).start().waitFor())
                .isZero();
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
    }
}
