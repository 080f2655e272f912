package dev.holdoff.loop.step;

import dev.holdoff.loop.Experiment;
import dev.holdoff.model.Estimator;
import dev.holdoff.model.Vectors;

/** The controller: it predicts from tick to tick, takes in the samples that reach it, and answers with u = L x̂⁺. */
public final class ControllerStep {
    private final Estimator estimator;
    private final ControlInput answer;
    private long tick;

    public ControllerStep(Experiment experiment) {
        estimator = new Estimator(experiment.design().feedback());
        answer = new ControlInput(experiment.design().plant());
    }

    /** Takes up a run at a tick, with an estimate of zero. */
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
        return estimator.estimate();
    }

    /** Takes in the sample of a tick whose input has not been issued. */
    public void receive(long sampled, double[] sample) {
        advanceTo(sampled);
        estimator.correct(sample);
        Vectors.copy(sample, answer.lastSample());
        answer.setLastReception(sampled);
    }

    /** Returns the answer for a tick, which must not lie before {@link #tick}. The next call overwrites it. */
    public ControlInput issue(long asked) {
        advanceTo(asked);
        if (answer.lastReception() != ControlInput.NONE) {
            estimator.input(answer.input());
        }
        return answer;
    }

    private void advanceTo(long target) {
        // Nearly always this is one tick, which is quicker outside a loop.
        if (tick + 1 == target) {
            estimator.predict();
            tick = target;
        } else if (tick < target) {
            catchUp(target);
        }
    }

    private void catchUp(long target) {
        for (; tick < target; tick++) {
            estimator.predict();
        }
    }
}
