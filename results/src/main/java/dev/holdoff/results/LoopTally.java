package dev.holdoff.results;

import static java.util.Objects.requireNonNull;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.RunEnvelope;
import dev.holdoff.loop.TraceRow;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.hipparchus.distribution.continuous.TDistribution;
import org.jspecify.annotations.Nullable;

/** How one loop of a live run fared on its medium, and what its second half says of its bound. Counts leave out tick 0. */
public final class LoopTally {
    private static final int BATCHES = 10;
    /** Shorter batches of any loop depend on each other too much for a t test. */
    private static final int LEAST_BATCH_TICKS = 50;

    private static final double RISK = 0.01;

    private final Experiment experiment;
    private final long lastTick;
    private final long batchTicks;
    private final double[] batchMeans = new double[BATCHES];
    private long wished;
    private long denied;
    private long collided;

    /** Says whether rare bursts, which one run may not hold, are known to matter to a loop that was served so. */
    public interface Bursts {
        boolean mayHideViolation(long wished, long denied, long collided);
    }

    private LoopTally(Experiment experiment, long lastTick) {
        this.experiment = experiment;
        this.lastTick = lastTick;
        batchTicks = (lastTick - lastTick / 2) / BATCHES;
    }

    /**
     * Returns a loop's entry in the summary.
     *
     * @param played with the events that were played
     * @param trace null if it cannot be read
     */
    public static NetworkRunSummary.Loop of(
            Experiment played, RunSummary summary, @Nullable Path trace, Bursts bursts) {
        String name = requireNonNull(played.share()).name();
        LoopTally tally = new LoopTally(played, summary.ticks());
        try {
            if (trace != null && summary.ticks() > 0) {
                TraceFormat.of(played).read(trace, tally::add);
            }
        } catch (IOException unreadable) {
            return of(played, summary, null, bursts);
        }
        return trace == null
                ? new NetworkRunSummary.Loop(name, RunVerdict.UNDECIDED, null, null, summary)
                : new NetworkRunSummary.Loop(
                        name, tally.verdict(summary, bursts), tally.denied, tally.collided, summary);
    }

    private void add(TraceRow row) {
        wished += row.link().wished() ? 1 : 0;
        denied += row.link().wished() && !row.sent() ? 1 : 0;
        collided += row.link().collided() ? 1 : 0;
        long fromEnd = lastTick - row.tick();
        if (fromEnd >= 0 && fromEnd < BATCHES * batchTicks) {
            batchMeans[(int) (fromEnd / batchTicks)] +=
                    experiment.design().objective().size(row.deviation()) / (double) batchTicks;
        }
    }

    /** The loops share the risk of a wrong "violated", since any one of them would give that verdict to all. */
    private RunVerdict verdict(RunSummary summary, Bursts bursts) {
        if (summary.status() == ResultStatus.DIVERGED
                || Boolean.TRUE.equals(summary.holding().fell())) {
            return RunVerdict.VIOLATED;
        } else if (batchTicks < LEAST_BATCH_TICKS) {
            return RunVerdict.UNDECIDED;
        }
        double mean = Arrays.stream(batchMeans).sum() / BATCHES;
        double squares = Arrays.stream(batchMeans)
                .map(each -> (each - mean) * (each - mean))
                .sum();
        double standardError = Math.sqrt(squares / (BATCHES - 1) / BATCHES);
        TDistribution t = new TDistribution(BATCHES - 1);
        if (mean + t.inverseCumulativeProbability(1 - RISK) * standardError <= summary.bound()) {
            return bursts.mayHideViolation(wished, denied, collided) ? RunVerdict.UNDECIDED : RunVerdict.MET;
        }
        // Until the envelope has come down to the bound, the mean square may be above that.
        boolean settled = RunEnvelope.of(experiment).settlesAt() <= lastTick / 2;
        double quantile = t.inverseCumulativeProbability(1 - RISK / experiment.loopsOnMedium());
        return settled && mean - quantile * standardError > summary.bound()
                ? RunVerdict.VIOLATED
                : RunVerdict.UNDECIDED;
    }
}
