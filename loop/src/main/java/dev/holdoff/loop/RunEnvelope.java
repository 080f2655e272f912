package dev.holdoff.loop;

import static java.util.Objects.requireNonNull;

import dev.holdoff.loop.event.Event;
import dev.holdoff.model.Design;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Objective;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The objective's envelope over a run. At a change of set point it starts afresh, from the mean size that the change causes if the
 * envelope held until then: its old height, with the state's mean measured from the new set point. That is the same for every run.
 */
public final class RunEnvelope {
    /** From its tick on the envelope falls from this size, and the mean of x − r from this error, by the closed loop. */
    private record Start(double size, Matrix meanError, Setpoint setpoint) {}

    private final Design design;
    private final NavigableMap<Long, Start> starts = new TreeMap<>();

    /** Makes the envelope of tick 0, to which a live run adds each change as it comes. */
    public static RunEnvelope atStart(Experiment experiment) {
        return new RunEnvelope(experiment);
    }

    /** Makes the envelope with all of the experiment's changes. */
    public static RunEnvelope of(Experiment experiment) {
        RunEnvelope envelope = new RunEnvelope(experiment);
        experiment.setpointChanges().forEach(envelope::add);
        return envelope;
    }

    private RunEnvelope(Experiment experiment) {
        design = experiment.design();
        starts.put(
                0L,
                new Start(
                        experiment.equivalent().initialSize(),
                        design.plant().initialState(),
                        experiment.regulation().setpoint()));
    }

    /** Adds a change, which must not come before any other. */
    public void add(Event.SetpointChange change) {
        Map.Entry<Long, Start> last = starts.lastEntry();
        Objective objective = design.objective();
        Matrix before = design.feedback()
                .closedLoop()
                .power(change.tick() - last.getKey())
                .times(last.getValue().meanError());
        Matrix after = before.plus(last.getValue().setpoint().state())
                .minus(change.to().state());
        double spread = Math.max(0, at(change.tick()) - objective.size(before.entries()));
        starts.put(change.tick(), new Start(spread + objective.size(after.entries()), after, change.to()));
    }

    public double at(long tick) {
        Map.Entry<Long, Start> start = requireNonNull(starts.floorEntry(tick));
        return design.objective().envelope(start.getValue().size(), tick - start.getKey());
    }

    /** Returns the first tick from which the envelope stays at the bound. */
    public long settlesAt() {
        return starts.lastKey()
                + design.objective().ticksToBound(starts.lastEntry().getValue().size());
    }
}
