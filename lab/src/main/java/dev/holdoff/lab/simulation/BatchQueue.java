package dev.holdoff.lab.simulation;

import dev.holdoff.loop.Runs;
import dev.holdoff.loop.plant.PlantException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Hands the batches to threads in order. */
final class BatchQueue {

    private static final int LONGEST_STRIDE = 256;

    private record Job(Runs runs, Turn turn) {}

    private final Effort effort;
    private final int runsInBatch;
    private final int stride;
    private long next;
    private @Nullable Turn last;
    private boolean stopped;
    private @Nullable Throwable failure;

    BatchQueue(Effort effort, int ticks, int runsInBatch) {
        this.effort = effort;
        this.runsInBatch = runsInBatch;
        stride = Math.max(1, Math.min(LONGEST_STRIDE, ticks / (4 * effort.threads())));
    }

    /** Simulates every batch, or stops after those that have begun. Throws what the first that failed threw. */
    void run(BiConsumer<Runs, Turn> simulation) {
        long batches = -Math.floorDiv(-effort.runs(), runsInBatch);
        List<CompletableFuture<Void>> others = LongStream.range(1, Math.min(effort.threads(), batches))
                .mapToObj(i -> CompletableFuture.runAsync(
                        () -> work(simulation), task -> new Thread(task, "simulator-" + i).start()))
                .toList();
        work(simulation);
        others.forEach(CompletableFuture::join);
        if (failure instanceof RuntimeException fault) {
            throw fault;
        } else if (failure instanceof Error fault) {
            throw fault;
        }
    }

    private void work(BiConsumer<Runs, Turn> simulation) {
        for (Job job = claim(); job != null; job = claim()) {
            try {
                simulation.accept(job.runs(), job.turn());
                effort.progress().accept(job.runs().count());
                if (effort.cancelled().getAsBoolean()) {
                    stop();
                }
            } catch (RuntimeException | Error e) {
                stop();
                job.turn().awaitEnd();
                if (failure == null) {
                    failure = e instanceof PlantException fault ? fault.namingItsRun(job.runs()) : e;
                }
            } finally {
                job.turn().end();
            }
        }
    }

    private synchronized @Nullable Job claim() {
        if (stopped || next == effort.runs()) {
            return null;
        }
        Runs runs = new Runs(next, (int) Math.min(runsInBatch, effort.runs() - next));
        next += runs.count();
        last = new Turn(last, stride);
        return new Job(runs, last);
    }

    private synchronized void stop() {
        stopped = true;
    }
}
