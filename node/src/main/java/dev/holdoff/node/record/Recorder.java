package dev.holdoff.node.record;

import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import org.jctools.queues.atomic.SpscAtomicArrayQueue;
import org.jspecify.annotations.Nullable;

/** A journal with a bounded queue and a thread that empties it. That thread polls, so adding a row wakes nobody. */
public final class Recorder<T> implements Journal<T> {
    /** What the writing thread does with the rows. */
    public interface Sink<T> {
        void write(T row) throws IOException;

        void flush() throws IOException;

        void close() throws IOException;
    }

    private static final int CAPACITY = 1 << 16;
    private static final long POLL_NS = 10_000_000;
    private static final long STALLED_MS = 5_000;

    private final String name;
    private final Sink<T> sink;
    private final SpscAtomicArrayQueue<T> queue = new SpscAtomicArrayQueue<>(CAPACITY);
    private final Thread writer = new Thread(this::drain, "recorder");
    private volatile boolean closing;
    private volatile @Nullable String failure;

    private Recorder(String name, Sink<T> sink) {
        this.name = name;
        this.sink = sink;
    }

    public static <T> Recorder<T> start(String name, Sink<T> sink) {
        Recorder<T> recorder = new Recorder<>(name, sink);
        recorder.writer.setDaemon(true);
        recorder.writer.start();
        return recorder;
    }

    @Override
    public boolean hasRoom() {
        return queue.size() < CAPACITY;
    }

    @Override
    public void add(T row) {
        queue.add(row);
    }

    @Override
    public @Nullable String failure() {
        return failure;
    }

    @Override
    public String name() {
        return name;
    }

    /** Waits until every row is written, for as long as the disk makes progress. Returns false if it is stalled. */
    public boolean finish() throws InterruptedException {
        closing = true;
        LockSupport.unpark(writer);
        int left = Integer.MAX_VALUE;
        while (writer.isAlive() && queue.size() < left) {
            left = queue.size();
            writer.join(STALLED_MS);
        }
        if (writer.isAlive()) {
            failure = Backpressure.stalled(name);
            return false;
        }
        return true;
    }

    private void drain() {
        try {
            try {
                boolean last;
                do {
                    LockSupport.parkNanos(POLL_NS);
                    last = closing;
                    for (T row = queue.poll(); row != null; row = queue.poll()) {
                        sink.write(row);
                    }
                    sink.flush();
                } while (!last);
            } finally {
                sink.close();
            }
        } catch (IOException e) {
            failure = String.valueOf(e.getMessage());
        } catch (RuntimeException e) {
            failure = "cannot record " + name + ": " + e;
        }
    }
}
