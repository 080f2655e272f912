package dev.holdoff.node.record;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jctools.queues.atomic.SpscAtomicArrayQueue;
import org.jspecify.annotations.Nullable;

/** The journals of a process's loops, with one bounded queue and a thread that empties it. That thread polls, so adding a row wakes nobody. */
public final class Recorder<T> {
    /** What the writing thread does with the rows. */
    public interface Sink<T> {
        void write(T row) throws IOException;

        default void flush() throws IOException {}

        default void close() throws IOException {}
    }

    private static final int CAPACITY = 1 << 16;
    private static final long POLL_NS = 10_000_000;
    private static final long STALLED_MS = 5_000;

    /** Each flush is a system call for each file, so many loops take turns. */
    private static final int LOOPS_A_FLUSH = 8;

    private record Entry<T>(int loop, T row) {}

    private final String name;
    private final List<List<Sink<T>>> loops;
    private final SpscAtomicArrayQueue<Entry<T>> queue = new SpscAtomicArrayQueue<>(CAPACITY);
    private final Thread writer = new Thread(this::drain, "recorder");
    private int nextFlushed;
    private volatile boolean closing;
    private volatile @Nullable String failure;

    private Recorder(String name, List<List<Sink<T>>> loops) {
        this.name = name;
        this.loops = loops;
    }

    /** Starts the thread, which hands each row to the sinks of its loop. */
    public static <T> Recorder<T> start(String name, List<List<Sink<T>>> loops) {
        Recorder<T> recorder = new Recorder<>(name, loops);
        recorder.writer.setDaemon(true);
        recorder.writer.start();
        return recorder;
    }

    /** Returns the journal of a loop, counted from 0. Every loop may ask for room before any adds its row, so there must be room for all. */
    public Journal<T> journal(int loop) {
        return new Journal<>() {
            @Override
            public void add(T row) {
                queue.add(new Entry<>(loop, row));
            }

            @Override
            public boolean hasRoom() {
                return queue.size() + loops.size() <= CAPACITY;
            }

            @Override
            public @Nullable String failure() {
                return failure;
            }

            @Override
            public String name() {
                return name;
            }
        };
    }

    /** Returns why rows can no longer be written, or null. */
    public @Nullable String failure() {
        return failure;
    }

    /** Lets the thread end once it has written every row, and does not wait for that. */
    public void close() {
        closing = true;
        LockSupport.unpark(writer);
    }

    /** Waits until every row is written, for as long as the disk makes progress. Returns false if it is stalled. */
    public boolean finish() throws InterruptedException {
        close();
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
                    writeQueued();
                } while (!last);
            } finally {
                closeAll();
            }
        } catch (IOException e) {
            failure = String.valueOf(e.getMessage());
        } catch (RuntimeException e) {
            failure = "cannot record " + name + ": " + e;
        }
    }

    private void writeQueued() throws IOException {
        for (Entry<T> entry = queue.poll(); entry != null; entry = queue.poll()) {
            write(loops.get(entry.loop()), entry.row());
        }
        for (int i = 0; i < Math.min(LOOPS_A_FLUSH, loops.size()); i++) {
            for (Sink<T> sink : loops.get(nextFlushed)) {
                sink.flush();
            }
            nextFlushed = (nextFlushed + 1) % loops.size();
        }
    }

    private void write(List<Sink<T>> sinks, T row) throws IOException {
        for (int i = 0; i < sinks.size(); i++) {
            sinks.get(i).write(row);
        }
    }

    /** One file's failure must not cost the others their last rows. */
    private void closeAll() throws IOException {
        IOException first = null;
        for (Sink<T> sink : loops.stream().flatMap(List::stream).toList()) {
            try {
                sink.flush();
                sink.close();
            } catch (IOException e) {
                first = first == null ? e : first;
            }
        }
        if (first != null) {
            throw first;
        }
    }
}
