package dev.holdoff.loop.step;

import static dev.holdoff.model.batch.VectorBatch.ALL;
import static java.util.Objects.requireNonNull;

import dev.holdoff.loop.Compensation;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.event.Event;
import dev.holdoff.loop.radio.Delay;
import dev.holdoff.model.batch.RunSet;
import dev.holdoff.model.batch.VectorBatch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The controller of each run of a batch: it predicts from tick to tick, takes in the samples that reach it, and answers by its
 * {@link ControlLaw}. A delayed sample waits for its tick, and is then rolled forward through the inputs issued since it was taken,
 * unless a newer one is in use.
 */
public final class ControllerStep {
    /** The age in ticks up to which a controller in a live run can still use a sample. */
    public static final int MAX_AGE = 2 * Delay.MAX_TICKS;

    private final Experiment experiment;
    private final ControlLaw law;
    private final ControlInput answer;
    private final VectorBatch estimate;
    private final boolean predicts;
    private final @Nullable Inbox inbox;
    private List<Event.SetpointChange> changes = List.of();
    private int nextChange;
    private long tick;
    private boolean hasSample;

    /** Whether the input of this tick is in the inbox, as it is once it has been issued. */
    private boolean issued;

    private ControllerStep(Experiment experiment, @Nullable Inbox inbox, int runs) {
        this.experiment = experiment;
        this.inbox = inbox;
        law = ControlLaw.of(experiment, runs);
        answer = new ControlInput(experiment, runs);
        estimate = answer.estimate();
        estimate.set(law.atRest(), ALL);
        predicts = experiment.remote().compensation() == Compensation.PREDICT;
        answer.setHasEstimate(!experiment.remote().delay().none() || !law.plain());
    }

    /** Returns controllers that are ready for the delays that the scenario names. */
    public static ControllerStep simulated(Experiment experiment, int runs) {
        int oldest = experiment.longestDelayTicks();
        ControllerStep step =
                new ControllerStep(experiment, oldest == 0 ? null : new Inbox(experiment, oldest, runs), runs);
        step.announce(experiment.setpointChanges());
        return step;
    }

    /** Returns one controller that is ready for any delay, and can plan {@link Plan#MAX_TICKS} ahead. */
    public static ControllerStep live(Experiment experiment) {
        return new ControllerStep(experiment, new Inbox(experiment, MAX_AGE + Plan.MAX_TICKS, 1), 1);
    }

    /** Returns a second controller, which {@link #plan} runs ahead. It writes only the inputs of ticks that this one has not reached. */
    public ControllerStep planner() {
        return new ControllerStep(experiment, inbox, 1);
    }

    /** Takes up a run at a tick, with the set point for its estimate. */
    public void joinAt(long first) {
        tick = first;
    }

    /** Returns the tick that the estimate is for. */
    public long tick() {
        return tick;
    }

    public long lastReception(int run) {
        return answer.lastReception(run);
    }

    /** Writes for each run the ticks since the sample was taken on which its estimate rests. */
    public void ages(long[] ages) {
        long[] receptions = answer.lastReceptions();
        for (int run = 0; run < ages.length; run++) {
            ages[run] = tick - receptions[run];
        }
    }

    public VectorBatch estimate() {
        return estimate;
    }

    /** Takes in a run's sample, which first shapes the input of tick {@code due}. That input must not have been issued. */
    public void receive(long sampled, long due, VectorBatch sample, int run) {
        if (due == sampled) {
            advanceTo(sampled);
            use(sampled, sample, run);
        } else {
            requireNonNull(inbox).put(sampled, due, sample, run);
            answer.setHasEstimate(true);
        }
    }

    /** Takes in the samples of some runs, which have come without delay. */
    public void receive(long sampled, VectorBatch sample, RunSet runs) {
        advanceTo(sampled);
        estimate.set(sample, runs);
        answer.lastSample().set(sample, runs);
        for (int place = 0; place < runs.size(); place++) {
            answer.setLastReception(sampled, runs.get(place));
            hasSample = true;
        }
    }

    /** Learns of changes of set point, past or to come, in the order of their ticks. They replace those that it knew of. */
    public void announce(List<Event.SetpointChange> known) {
        changes = known;
        nextChange = 0;
    }

    /** Returns the answer for a tick, which must not lie before {@link #tick}. The next call overwrites it. */
    public ControlInput issue(long asked) {
        advanceTo(asked);
        for (; nextChange < changes.size() && changes.get(nextChange).tick() <= tick; nextChange++) {
            law.change(changes.get(nextChange).to());
            answer.setHasEstimate(true);
        }
        if (hasSample || !law.plain()) {
            law.input(estimate, answer.input(), ALL);
        }
        if (inbox != null) {
            inbox.inputs.put(tick, answer.input(), ALL);
            issued = true;
        }
        return answer;
    }

    /** Fills a plan with the answers that this controller will give from its tick on, unless more samples come. */
    public void plan(ControllerStep planner, Plan plan) {
        planner.tick = tick;
        planner.changes = changes;
        planner.nextChange = nextChange;
        planner.hasSample = hasSample;
        planner.law.change(law.setpoint());
        planner.estimate.set(estimate, 0);
        planner.answer.setLastReception(answer.lastReception(0), 0);
        planner.answer.input().set(answer.input(), 0);
        plan.begin(tick);
        long ahead = tick;
        while (plan.add(planner.issue(ahead), planner.nextChange)) {
            ahead++;
        }
    }

    private void use(long sampled, VectorBatch sample, int run) {
        estimate.set(sample, run);
        answer.lastSample().set(sample, run);
        answer.setLastReception(sampled, run);
        hasSample = true;
    }

    private void advanceTo(long target) {
        while (tick < target) {
            advance();
        }
    }

    private void advance() {
        if (inbox != null && !issued) {
            issue(tick);
        }
        issued = false;
        law.predict(estimate, ALL);
        tick++;
        for (int run = 0; inbox != null && run < estimate.runs(); run++) {
            long sampled = inbox.sampledFor(tick, run);
            if (sampled > answer.lastReception(run)) {
                use(sampled, inbox.samples.at(tick, run), run);
                for (long k = sampled; predicts && k < tick; k++) {
                    law.predict(estimate, inbox.inputs.at(k, run), run);
                }
            }
        }
    }
}
