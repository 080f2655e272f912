package dev.holdoff.results;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.FailureWatch;
import dev.holdoff.loop.Fall;
import dev.holdoff.loop.InputLimits;
import dev.holdoff.loop.RunEnvelope;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.Tracking;
import dev.holdoff.loop.event.Event;
import dev.holdoff.model.Objective;
import dev.holdoff.model.batch.RunSet;
import dev.holdoff.model.batch.VectorBatch;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows how a run holds its set point: its envelope, its saturated ticks, its steps, and whether it falls. */
public final class RegulationTally {
    private final Objective objective;
    private final InputLimits limits;
    private final boolean limited;
    private final RunEnvelope envelope;
    private final StepTally steps;

    /** A reference takes the plant away from its set point, so that a step response would mislead. */
    private final boolean followsSetpoint;

    private final @Nullable Fall fall;
    private final boolean hasCondition;
    private final FailureWatch failure;
    private final VectorBatch state;
    private final RunSet ended = new RunSet(1);
    private final Set<Long> kicks = new HashSet<>();
    private long ticks;
    private long saturated;

    /**
     * Starts with the experiment's changes of set point. A fall is looked for if it {@link Experiment#canFall}, so the
     * experiment must hold the plant that really runs.
     */
    RegulationTally(Experiment experiment) {
        objective = experiment.design().objective();
        limits = experiment.regulation().limits();
        limited = limits.any();
        envelope = RunEnvelope.of(experiment);
        steps = new StepTally(experiment);
        Tracking tracking = experiment.tracking();
        followsSetpoint = tracking == null || tracking.reference() == null;
        kicks.addAll(experiment.kickTicks());
        hasCondition = experiment.regulation().failsWhen() != null;
        failure = new FailureWatch(experiment, 1);
        state = new VectorBatch(experiment.model().states(), 1);
        fall = experiment.canFall() && !hasCondition ? new Fall(objective) : null;
    }

    /** Takes an event that the experiment did not hold, before the row of its tick. */
    public void add(Event event) {
        if (event instanceof Event.SetpointChange change) {
            envelope.add(change);
        } else if (event instanceof Event.Kick) {
            kicks.add(event.tick());
        }
    }

    void add(TraceRow row) {
        ticks = row.tick();
        saturated += ticks > 0 && limited && limits.reachedBy(row.input()) ? 1 : 0;
        if (followsSetpoint) {
            steps.add(row);
        }
        // What the model predicts for a missing reading is no evidence of a fall.
        if (row.sensed().origin() != TraceRow.Origin.PREDICTION) {
            state.set(row.state(), 0);
            failure.observe(ticks, state, ended);
        }
        if (fall != null) {
            fall.add(ticks, objective.size(row.deviation()), envelope.at(ticks), kicks.contains(ticks));
        }
    }

    /** Returns the envelope on the last tick. */
    public double envelope() {
        return envelope.at(ticks);
    }

    /** Returns the share of ticks after tick 0 on which an input was at a limit, or NaN without limits or ticks. */
    public double saturatedFraction() {
        return limited ? (double) saturated / (double) ticks : Double.NaN;
    }

    /** Returns the tick on which the plant fell, if the run would count as fallen were it to end now. */
    public OptionalLong fellAt() {
        return fall == null ? failure.metOn(0) : fall.tick();
    }

    /** Ends the tally. A run that diverged or crashed did so on the tick after its last row. */
    RunSummary.Holding finish(ResultStatus status, @Nullable List<Double> trackingError) {
        if (fall != null && status == ResultStatus.DIVERGED) {
            fall.add(ticks + 1, Double.POSITIVE_INFINITY, envelope.at(ticks + 1), false);
        }
        OptionalLong fell = fellAt();
        if (hasCondition && fell.isEmpty() && status == ResultStatus.DIVERGED) {
            fell = OptionalLong.of(ticks + 1);
        }
        boolean judged = fall != null || hasCondition;
        List<StepResponse> responses = steps.responses();
        return new RunSummary.Holding(
                Numbers.finite(saturatedFraction()),
                (!judged || (ticks == 0 && fell.isEmpty())) ? null : fell.isPresent(),
                fell.isPresent() ? fell.getAsLong() : null,
                responses.isEmpty() ? null : responses,
                trackingError);
    }
}
