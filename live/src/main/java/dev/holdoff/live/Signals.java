package dev.holdoff.live;

import dev.holdoff.node.Ending;
import dev.holdoff.node.Names;
import dev.holdoff.proto.wire.Status;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Lets a process save its results after SIGINT or SIGTERM, and still exit with the signal's code. A plugin can neither
 * hold up the exit nor, by calling System.exit, pass off unfinished work as done.
 */
public final class Signals {
    public static final Ending INTERRUPTED = new Ending(Status.INTERRUPTED, "stopped by a signal");

    /** How long a plugin's code may keep a process from exiting. */
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private static final long POLL_MS = 100;
    private static final int FAILED = 1;

    private static final AtomicBoolean INSTALLED = new AtomicBoolean();
    private static final CountDownLatch SAVED = new CountDownLatch(1);
    private static final CompletableFuture<Ending> STOP = new CompletableFuture<>();
    private static volatile boolean saves;
    private static volatile int exitCode = FAILED;

    /** The processes below this one that no plugin started, such as a shell's tee. Null while plugins go unwatched. */
    private static volatile @Nullable List<ProcessHandle> inherited;

    private Signals() {}

    /** Takes charge of the JVM's exit. The main thread calls this before any plugin is loaded. */
    public static void install() {
        if (INSTALLED.compareAndSet(false, true)) {
            Thread main = Thread.currentThread();
            Runtime.getRuntime().addShutdownHook(new Thread(() -> shutDown(main), "exit"));
        }
    }

    /** On a signal, runs the action and then holds the JVM open until the main thread calls {@link #exit}. */
    public static void onSignal(Runnable action) {
        install();
        saves = true;
        var unused = STOP.thenRun(action);
    }

    /** Returns why the process must stop: a signal, unless a plugin called System.exit. */
    public static Ending cause() {
        return STOP.getNow(INTERRUPTED);
    }

    /** Returns what completes when the process must stop. */
    static CompletableFuture<Ending> stop() {
        return STOP;
    }

    /** Says that the main thread will itself give up on a plugin that is stuck, and save the results. */
    static void pluginsAreWatched() {
        install();
        saves = true;
        if (inherited == null) {
            inherited = ProcessHandle.current().descendants().toList();
        }
    }

    public static void exit(int code) {
        exitCode = code;
        SAVED.countDown();
        if (!STOP.isDone()) {
            System.exit(code);
        }
    }

    private static void shutDown(Thread main) {
        Optional<String> quit = Optional.empty();
        if (SAVED.getCount() > 0) {
            quit = PluginStack.all().stream()
                    .filter(PluginStack::exiting)
                    .findFirst()
                    .map(stack -> "a trigger failed: " + stack.fault(""));
            STOP.complete(quit.map(Ending::failed).orElse(INTERRUPTED));
            if (quit.isPresent() && inherited == null) {
                say(quit.get());
            } else if (saves) {
                awaitSaved(main);
            }
        }
        endStrayProcesses();
        if (quit.isPresent()) {
            // The JVM would exit with the plugin's code, which may be 0.
            Runtime.getRuntime().halt(FAILED);
        }
        Thread limit = new Thread(Signals::limitOtherHooks, "exit limit");
        limit.setDaemon(true);
        limit.start();
    }

    private static void awaitSaved(Thread main) {
        try {
            long stuckMs = 0;
            while (main.isAlive() && !SAVED.await(POLL_MS, TimeUnit.MILLISECONDS)) {
                Optional<PluginStack> stuck = (inherited == null ? PluginStack.all() : List.of(PluginStack.of(main)))
                        .stream()
                                .filter(stack -> stack.inPlugin() && stack.calledByHoldoff())
                                .findFirst();
                stuckMs = stuck.isPresent() ? stuckMs + POLL_MS : 0;
                if (stuck.isPresent() && stuckMs >= PATIENCE.toMillis()) {
                    say("the unfinished work is dropped, since a trigger held it up: "
                            + stuck.get().fault("it was still running " + Names.of(PATIENCE) + " after the signal"));
                    return;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void endStrayProcesses() {
        List<ProcessHandle> spared = inherited;
        if (spared != null) {
            ProcessHandle.current()
                    .children()
                    .filter(child -> !spared.contains(child))
                    .forEach(ChildProcess::killWithDescendants);
        }
    }

    /** The JVM waits for every shutdown hook, and a plugin may have added one that never returns. */
    private static void limitOtherHooks() {
        try {
            Thread.sleep(PATIENCE.toMillis());
            if (!PluginStack.all().isEmpty()) {
                Runtime.getRuntime().halt(STOP.isDone() ? FAILED : exitCode);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void say(String message) {
        System.err.println("holdoff: " + message);
    }
}
