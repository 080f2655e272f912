package dev.holdoff.loop.step;

import static java.util.Objects.requireNonNull;

import dev.holdoff.loop.Compensation;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.event.Event;
import dev.holdoff.loop.radio.Delay;
import dev.holdoff.model.Vectors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The controller: it predicts from tick to tick, takes in the samples that reach it, and answers with u = L x̂⁺. A delayed sample
 * waits for its tick, and is then rolled forward through the inputs issued since it was taken, unless a newer one is in use.
 */
public final class ControllerStep {
    /** The age in ticks up to which a controller in a live run can still use a sample. */
    public static final int MAX_AGE = 2 * Delay.MAX_TICKS;

    private final Experiment experiment;
    private final ControlLaw law;
    private final Predictor estimate;
    private final ControlInput answer;
    private final boolean predicts;
    private final @Nullable Inbox inbox;
    private List<Event.SetpointChange> changes = List.of();
    private int nextChange;
    private long tick;

    /** Whether the input of this tick is in the inbox, as it is once it has been issued. */
    private boolean issued;

    private ControllerStep(Experiment experiment, @Nullable Inbox inbox) {
        this.experiment = experiment;
        this.inbox = inbox;
        law = new ControlLaw(experiment);
        estimate = new Predictor(law);
        answer = new ControlInput(experiment.design().plant(), estimate.state());
        predicts = experiment.remote().compensation() == Compensation.PREDICT;
        answer.setHasEstimate(!experiment.remote().delay().none() || !law.plain());
    }

    /** Returns a controller that is ready for the delays that the scenario names. */
    public static ControllerStep simulated(Experiment experiment) {
        boolean added = experiment.events().stream().anyMatch(Event.AddedDelay.class::isInstance);
        int oldest = added ? Delay.MAX_TICKS : experiment.delayTicks();
        ControllerStep step = new ControllerStep(
                experiment, oldest == 0 ? null : new Inbox(experiment.design().plant(), oldest));
        step.announce(experiment.setpointChanges());
        return step;
    }

    /** Returns a controller that is ready for any delay, and can plan {@link Plan#MAX_TICKS} ahead. */
    public static ControllerStep live(Experiment experiment) {
        return new ControllerStep(experiment, new Inbox(experiment.design().plant(), MAX_AGE + Plan.MAX_TICKS));
    }

    /** Returns a controller for {@link #plan}. It writes only the inputs of ticks that this one has not reached. */
    public ControllerStep understudy() {
        return new ControllerStep(experiment, inbox);
    }

    /** Takes up a run at a tick, with the set point for its estimate. */
    public void joinAt(long first) {
        tick = first;
    }

    /** Returns the tick that the estimate is for. */
    public long tick() {
        return tick;
    }

    public long lastReception() {
        return answer.lastReception();
    }

    public double[] estimate() {
        return estimate.state();
    }

    /** Takes in a sample that first shapes the input of tick {@code due}. That input must not have been issued. */
    public void receive(long sampled, long due, double[] sample) {
        if (due == sampled) {
            advanceTo(sampled);
            use(sampled, sample);
        } else {
            requireNonNull(inbox).put(sampled, due, sample);
            answer.setHasEstimate(true);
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
        if (nextChange < changes.size()) {
            changeSetpoint();
        }
        if (answer.lastReception() != ControlInput.NONE || !law.plain()) {
            estimate.input(answer.input());
        }
        if (inbox != null) {
            Vectors.copy(answer.input(), inbox.inputs.at(tick));
            issued = true;
        }
        return answer;
    }

    /** Fills a plan with the answers that this controller will give from its tick on, unless more samples come. */
    public void plan(ControllerStep understudy, Plan plan) {
        understudy.tick = tick;
        understudy.changes = changes;
        understudy.nextChange = nextChange;
        understudy.law.change(law.setpoint());
        understudy.estimate.set(estimate.state());
        understudy.answer.setLastReception(answer.lastReception());
        Vectors.copy(answer.input(), understudy.answer.input());
        plan.begin(tick);
        long ahead = tick;
        while (plan.add(understudy.issue(ahead), understudy.nextChange)) {
            ahead++;
        }
    }

    private void changeSetpoint() {
        for (; nextChange < changes.size() && changes.get(nextChange).tick() <= tick; nextChange++) {
            law.change(changes.get(nextChange).to());
            answer.setHasEstimate(true);
        }
    }

    private void use(long sampled, double[] sample) {
        estimate.set(sample);
        Vectors.copy(sample, answer.lastSample());
        answer.setLastReception(sampled);
    }

    private void advanceTo(long target) {
        // Nearly always this is one tick, which is quicker outside a loop.
        if (tick + 1 == target) {
            advance();
        } else if (tick < target) {
            catchUp(target);
        }
    }

    private void catchUp(long target) {
        while (tick < target) {
            advance();
        }
    }

    private void advance() {
        if (inbox == null) {
            estimate.close();
            tick++;
        } else {
            advance(inbox);
        }
    }

    private void advance(Inbox waiting) {
        if (!issued) {
            issue(tick);
        }
        issued = false;
        estimate.close();
        long sampled = waiting.sampledFor(++tick);
        if (sampled > answer.lastReception()) {
            use(sampled, waiting.sampleFor(tick));
            for (long k = sampled; predicts && k < tick; k++) {
                estimate.drive(waiting.inputs.at(k));
            }
        }
    }
}
