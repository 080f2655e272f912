package dev.holdoff.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.holdoff.loop.RunSettings;
import dev.holdoff.node.Ending;
import dev.holdoff.node.Names;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.proto.wire.Status;
import dev.holdoff.results.Json;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parent's end of a {@link Child}. */
final class ChildProcess {
    private static final long LAST_LINES_S = 3;

    /** Where a child can be reached. */
    record Ready(int port, String url) {}

    final Role role;
    private final Process process;
    private final PrintStream commands;
    private final CompletableFuture<Optional<Ready>> ready = new CompletableFuture<>();
    private final CountDownLatch gone = new CountDownLatch(1);
    private volatile long ticks;
    private volatile boolean refused;
    private volatile long heardNs = System.nanoTime();
    private volatile @Nullable String summary;
    private volatile @Nullable String error;

    ChildProcess(Role role, RunSettings run, List<String> arguments, Consumer<String> log) throws IOException {
        this.role = role;
        process = ChildJvm.of(
                        run,
                        Stream.concat(Stream.of(Names.of(role)), arguments.stream())
                                .toList())
                .start();
        commands = new PrintStream(process.getOutputStream(), true, UTF_8);
        Thread reader = new Thread(() -> read(log), Names.of(role));
        reader.setDaemon(true);
        reader.start();
        // A process that a plugin started can hold the pipe open after the child has died.
        var unused = process.onExit()
                .thenRunAsync(this::left, CompletableFuture.delayedExecutor(LAST_LINES_S, TimeUnit.SECONDS));
    }

    private void read(Consumer<String> log) {
        try (BufferedReader lines = process.inputReader(UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                int mark = line.indexOf(Child.MARK);
                if (mark != 0) {
                    System.err.println(mark < 0 ? line : line.substring(0, mark));
                }
                if (mark >= 0) {
                    heardNs = System.nanoTime();
                    take(line.substring(mark + Child.MARK.length()), log);
                }
            }
        } catch (IOException e) {
            error = "lost touch with the " + Names.of(role) + ": " + e.getMessage();
        } finally {
            process.onExit().join();
            left();
        }
    }

    private void left() {
        gone.countDown();
        ready.complete(Optional.empty());
    }

    private void take(String line, Consumer<String> log) {
        String rest = line.substring(line.indexOf(' ') + 1);
        if (line.startsWith(Child.READY)) {
            String[] words = rest.split(" ", 2);
            ready.complete(Optional.of(new Ready(Integer.parseInt(words[0]), words[1])));
        } else if (line.startsWith(Child.PROGRESS)) {
            ticks = Long.parseLong(rest);
        } else if (line.startsWith(Child.SUMMARY)) {
            summary = rest;
        } else if (line.startsWith(Child.REFUSED)) {
            refused = true;
        } else if (line.startsWith(Child.ERROR)) {
            error = rest;
        } else {
            log.accept(rest);
        }
    }

    /** Waits until it can be reached. Returns nothing if it ended first. */
    Optional<Ready> awaitReady() {
        return ready.join();
    }

    /** Returns whether it is still on its way up. */
    boolean starting() {
        return !ready.isDone();
    }

    boolean refused() {
        return refused;
    }

    boolean reportedError() {
        return error != null;
    }

    void tell(String line) {
        commands.println(line);
    }

    void stop(Ending cause) {
        heardNs = System.nanoTime();
        tell(Child.STOP + cause.status().name() + " " + cause.reason());
    }

    long ticks() {
        return ticks;
    }

    Duration silence() {
        return Duration.ofNanos(System.nanoTime() - heardNs);
    }

    boolean awaitExit(Duration limit) throws InterruptedException {
        return gone.await(limit.toNanos(), TimeUnit.NANOSECONDS);
    }

    void kill() {
        if (process.isAlive()) {
            killWithDescendants(process.toHandle());
        }
        process.onExit().join();
    }

    static void killWithDescendants(ProcessHandle root) {
        List<ProcessHandle> descendants = root.descendants().toList();
        root.destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
    }

    int exitCode() {
        return process.exitValue();
    }

    <T> Optional<T> summary(Class<T> type) throws IOException {
        String json = summary;
        return json == null ? Optional.empty() : Optional.of(Json.read(json, type));
    }

    /** Returns the ending of a run that this child has left. */
    Ending departure() {
        String cause = error;
        return cause != null
                ? Ending.failed(cause)
                : new Ending(
                        role == Role.SENSOR ? Status.FAILED : Status.PEER_LOST,
                        "the " + Names.of(role) + "'s process ended with exit code " + exitCode());
    }
}
