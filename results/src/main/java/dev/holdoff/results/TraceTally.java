package dev.holdoff.results;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.QuadraticCost;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Objective;
import dev.holdoff.model.trigger.Safeguards;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The counts and the settled mean square of a trace, gathered row by row. Counts leave out tick 0. */
public final class TraceTally {
    private final Objective objective;
    private final Safeguards safeguards;
    private final @Nullable QuadraticCost cost;
    private final long lastTick;
    private final RegulationTally regulation;
    private final Map<String, Double> drawn;
    private final double[] trackingError;
    private long ticks;
    private long sent;
    private long received;
    private long forced;
    private long heartbeats;
    private long unacknowledged;
    private long lateInputs;
    private long lostInputs;
    private final boolean losesInputs;
    private @Nullable OutsideSummary outside;
    private double steadyMeanSquare;
    private double steadyCost;

    /** Starts a tally for a trace that will end on the given tick. */
    public TraceTally(Experiment experiment, long lastTick) {
        objective = experiment.design().objective();
        safeguards = experiment.policy().safeguards();
        cost = experiment.cost();
        losesInputs = experiment.links().losesInputs();
        this.lastTick = lastTick;
        trackingError = new double[experiment.integrators()];
        regulation = new RegulationTally(experiment);
        outside = OutsideSummary.of(experiment);
        drawn = experiment.drawnIn(Runs.LIVE.first());
    }

    /**
     * Tallies a trace file that is expected to end on the given tick. If it ends on another, it is read twice.
     *
     * @param experiment with the events that were played, since the set points come from them
     */
    public static TraceTally of(Path file, Experiment experiment, long lastTick) throws IOException {
        TraceTally tally = new TraceTally(experiment, lastTick);
        TraceFormat.of(experiment).read(file, tally::add);
        return tally.complete() ? tally : of(file, experiment, tally.ticks);
    }

    public void add(TraceRow row) {
        regulation.add(row);
        if (row.tick() == 0) {
            return;
        }
        ticks = row.tick();
        sent += row.sent() ? 1 : 0;
        received += row.received() ? 1 : 0;
        forced += row.decision().forced() ? 1 : 0;
        heartbeats += row.decision().heartbeat() ? 1 : 0;
        unacknowledged += row.received() && row.channelState() == TraceRow.UNACKNOWLEDGED ? 1 : 0;
        lateInputs += row.inputLate() ? 1 : 0;
        lostInputs += row.link().inputLost() ? 1 : 0;
        outside = outside == null ? null : outside.plus(row);
        if (ticks > lastTick / 2) {
            addSettled(row);
        }
    }

    /** Dividing first keeps the sums finite on a run that is about to diverge. */
    private void addSettled(TraceRow row) {
        double half = (double) (lastTick - lastTick / 2);
        for (int i = 0; i < trackingError.length; i++) {
            trackingError[i] += (row.tracked().output()[i] - row.tracked().reference()[i]) / half;
        }
        steadyMeanSquare += objective.size(row.deviation()) / half;
        if (cost != null) {
            Matrix input = Matrix.column(row.input()).minus(row.setpoint().input());
            steadyCost += cost.of(row.errorWithIntegrators(), input.entries()) / half;
        }
    }

    /** Returns whether the trace ended where expected, so that its second half was known from the start. */
    public boolean complete() {
        return ticks == lastTick;
    }

    public RegulationTally regulation() {
        return regulation;
    }

    public long ticks() {
        return ticks;
    }

    public long lateInputs() {
        return lateInputs;
    }

    /** Returns the summary of a run with this trace. */
    public RunSummary summary(ResultStatus status, @Nullable String reason, double bound, RunSummary.Timing timing) {
        boolean whole = ticks > 0 && complete();
        return new RunSummary(
                Version.CURRENT,
                status,
                reason,
                Timekeeping.UNJUDGED,
                ticks,
                sent,
                received,
                safeguards.guard() ? forced : null,
                safeguards.maxSilence() > 0 ? heartbeats : null,
                ticks == 0 ? null : (double) sent / (double) ticks,
                whole ? steadyMeanSquare : null,
                bound,
                whole && cost != null ? Numbers.finite(steadyCost) : null,
                regulation.finish(status, whole ? Numbers.finiteList(trackingError) : null),
                unacknowledged,
                lateInputs,
                losesInputs ? lostInputs : null,
                outside,
                drawn,
                timing,
                null);
    }
}
