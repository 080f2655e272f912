package dev.holdoff.loop.step;

import static dev.holdoff.model.batch.VectorBatch.ALL;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.QuadraticCost;
import dev.holdoff.loop.Setpoint;
import dev.holdoff.model.batch.QuadraticForm;
import dev.holdoff.model.batch.VectorBatch;
import org.jspecify.annotations.Nullable;

/** How well each run of a batch does on a tick: the size of its true state and its cost, both measured from the set point. */
public final class Score {
    private final VectorBatch state;
    private final VectorBatch input;
    private final VectorBatch targetState;
    private final VectorBatch targetInput;
    private final VectorBatch error;
    private final VectorBatch effort;
    private final @Nullable Integrator integrator;
    private final VectorBatch augmented;
    private final QuadraticForm size;
    private final @Nullable QuadraticForm stateCost;
    private final @Nullable QuadraticForm inputCost;
    private double[] sizes;
    private boolean atOrigin;

    Score(Experiment experiment, VectorBatch state, VectorBatch input, @Nullable Integrator integrator) {
        this.state = state;
        this.input = input;
        this.integrator = integrator;
        int runs = state.runs();
        targetState = new VectorBatch(state.entries(), runs);
        targetInput = new VectorBatch(input.entries(), runs);
        error = new VectorBatch(state.entries(), runs);
        effort = new VectorBatch(input.entries(), runs);
        augmented = new VectorBatch(
                integrator == null ? 0 : experiment.design().plant().states(), runs);
        size = new QuadraticForm(experiment.design().objective().weight(), runs);
        QuadraticCost cost = experiment.cost();
        stateCost = cost == null ? null : new QuadraticForm(cost.q(), runs);
        inputCost = cost == null ? null : new QuadraticForm(cost.r(), runs);
        sizes = new double[runs];
        aimAt(experiment.regulation().setpoint());
    }

    void aimAt(Setpoint setpoint) {
        targetState.set(setpoint.state().entries(), ALL);
        targetInput.set(setpoint.input().entries(), ALL);
        atOrigin = setpoint.isZero();
    }

    /** Takes the state of a new tick, and returns {@link #sizes}. */
    double[] measure() {
        if (!atOrigin) {
            error.subtract(state, targetState, ALL);
        }
        VectorBatch deviation = withIntegrators();
        if (integrator != null) {
            deviation.subtract(deviation, integrator.centre(), ALL);
        }
        sizes = size.of(deviation);
        return sizes;
    }

    private VectorBatch withIntegrators() {
        if (integrator == null) {
            return error();
        }
        int states = state.entries();
        augmented.copy(error(), 0, 0, states, ALL);
        augmented.copy(integrator.integral(), 0, states, augmented.entries() - states, ALL);
        return augmented;
    }

    /** Adds Cz x − r of a finished tick to each run's sums, if any outputs are tracked. */
    public void addTrackingErrors(VectorBatch sums) {
        if (integrator != null) {
            sums.add(sums, integrator.errors(state), ALL);
        }
    }

    /** Returns the true state less its set point. */
    public VectorBatch error() {
        return atOrigin ? state : error;
    }

    /** Returns the size of each run's true state, which is infinite once the run has ended. */
    public double[] sizes() {
        return sizes;
    }

    /** Adds the cost of a finished tick to each run's sum: that of its true state, and of the input that moves the plant on. */
    public void addCosts(double[] sums) {
        if (stateCost == null || inputCost == null) {
            return;
        }
        effort.subtract(input, targetInput, ALL);
        double[] ofState = stateCost.of(withIntegrators());
        double[] ofInput = inputCost.of(effort);
        for (int run = 0; run < sums.length; run++) {
            sums[run] += ofState[run] + ofInput[run];
        }
    }
}
