package dev.holdoff.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.holdoff.live.Child.Message;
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
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** The parent's end of a {@link Child}. */
final class ChildProcess {
    private static final long LAST_LINES_S = 3;

    private final Role role;
    private final Process process;
    private final PrintStream commands;
    private final Map<Message, String> latest = new ConcurrentHashMap<>();
    private final CountDownLatch started = new CountDownLatch(1);
    private final CountDownLatch gone = new CountDownLatch(1);

    private volatile long heardNs = System.nanoTime();

    ChildProcess(Role role, Process process, Consumer<String> log) {
        this.role = role;
        this.process = process;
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
            latest.put(Message.ERROR, "lost touch with the " + Names.of(role) + ": " + e.getMessage());
        } finally {
            process.onExit().join();
            left();
        }
    }

    private void left() {
        gone.countDown();
        started.countDown();
    }

    private void take(String line, Consumer<String> log) {
        String[] words = line.split(" ", 2);
        Message kind = Message.valueOf(words[0]);
        latest.put(kind, words[1]);
        if (kind == Message.URL) {
            started.countDown();
        } else if (kind == Message.LOG) {
            log.accept(words[1]);
        }
    }

    /** Returns the text of its latest message of a kind. */
    Optional<String> said(Message kind) {
        return Optional.ofNullable(latest.get(kind));
    }

    /** Waits until it is ready or has ended, and returns whether either is so. */
    boolean awaitStart(Duration limit) throws InterruptedException {
        return started.await(limit.toNanos(), TimeUnit.NANOSECONDS);
    }

    void tell(Message kind, String text) {
        commands.print(kind.line(text));
    }

    void stop(Ending cause) {
        heardNs = System.nanoTime();
        tell(Message.STOP, cause.status().name() + " " + cause.reason());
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
        String json = latest.get(Message.SUMMARY);
        return json == null ? Optional.empty() : Optional.of(Json.read(json, type));
    }

    /** Returns the ending of a run that this child has left. */
    Ending departure() {
        String cause = latest.get(Message.ERROR);
        return cause != null
                ? Ending.failed(cause)
                : new Ending(
                        role == Role.SENSOR ? Status.FAILED : Status.PEER_LOST,
                        "the " + Names.of(role) + "'s process ended with exit code " + exitCode());
    }
}
