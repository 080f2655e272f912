package dev.holdoff.cli.live;

import dev.holdoff.node.Ending;
import dev.holdoff.proto.wire.Status;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** Lets a process save its results after SIGINT or SIGTERM, and still exit with the signal's code. */
public final class Signals {
    public static final Ending INTERRUPTED = new Ending(Status.INTERRUPTED, "stopped by a signal");

    private static final CountDownLatch SAVED = new CountDownLatch(1);
    private static final AtomicBoolean SIGNALLED = new AtomicBoolean();

    private Signals() {}

    /** On a signal, runs the action and then holds the JVM open until the main thread calls {@link #exit}. */
    public static void onSignal(Runnable action) {
        Thread main = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            if (SAVED.getCount() > 0) {
                SIGNALLED.set(true);
                action.run();
                awaitSaved(main);
            }
        }));
    }

    public static void exit(int code) {
        SAVED.countDown();
        if (!SIGNALLED.get()) {
            System.exit(code);
        }
    }

    private static void awaitSaved(Thread main) {
        try {
            boolean saved = false;
            while (!saved && main.isAlive()) {
                saved = SAVED.await(100, TimeUnit.MILLISECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
