package dev.holdoff.loop.step;

import static dev.holdoff.model.batch.VectorBatch.ALL;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.InputLimits;
import dev.holdoff.loop.Regulation;
import dev.holdoff.loop.Setpoint;
import dev.holdoff.loop.Tracking;
import dev.holdoff.model.Feedback;
import dev.holdoff.model.Plant;
import dev.holdoff.model.batch.RunSet;
import dev.holdoff.model.batch.VectorBatch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How the controller turns an estimate into an input, and how it expects the estimate to move: u = sat(uᵣ + L (x̂⁺ − r)) about a set
 * point (r, uᵣ), by the model x − r ← A (x − r) + B (u − uᵣ). Each side of the loop has an instance of its own, and the sensor's copy
 * of the controller shares its arithmetic, and so its bits.
 *
 * <p>A law may add state, as {@link IntegralAction} does. The sensor moves it on, and it travels in the sample. A
 * reception therefore brings the controller the law's state as well as the plant's, and overwrites nothing that only the controller knew.
 * Each method works on one run, or on {@link VectorBatch#ALL}.
 */
sealed class ControlLaw permits IntegralAction {
    private final Plant model;
    private final Feedback feedback;
    private final @Nullable InputLimits limits;
    private final VectorBatch rest;
    private final VectorBatch targetInput;
    private final VectorBatch offset;
    private final VectorBatch stateOffset;
    private final VectorBatch next;
    private final VectorBatch driven;
    private final VectorBatch effort;
    private final RunSet saturated;
    private Setpoint setpoint;
    private boolean plain;

    ControlLaw(Experiment experiment, int runs) {
        model = experiment.model();
        feedback = experiment.design().feedback();
        Regulation regulation = experiment.regulation();
        limits = regulation.limits().any() ? regulation.limits() : null;
        plain = regulation.plain() && experiment.tracking() == null;
        rest = new VectorBatch(experiment.sampleLength(), runs);
        targetInput = new VectorBatch(model.inputs(), runs);
        offset = new VectorBatch(experiment.design().plant().states(), runs);
        stateOffset = new VectorBatch(model.states(), runs);
        next = new VectorBatch(model.states(), runs);
        driven = new VectorBatch(model.states(), runs);
        effort = new VectorBatch(model.inputs(), runs);
        saturated = new RunSet(runs);
        setpoint = regulation.setpoint();
        aim();
    }

    static ControlLaw of(Experiment experiment, int runs) {
        Tracking tracking = experiment.tracking();
        return tracking == null ? new ControlLaw(experiment, runs) : new IntegralAction(experiment, tracking, runs);
    }

    /** Returns the estimates of a controller that has had no sample. */
    final VectorBatch atRest() {
        return rest;
    }

    final Setpoint setpoint() {
        return setpoint;
    }

    @SuppressWarnings("ReferenceEquality") // Comparing the numbers would cost as much as copying them.
    void change(Setpoint to) {
        if (to != setpoint) {
            setpoint = to;
            plain = false;
            aim();
        }
    }

    private void aim() {
        rest.set(Arrays.copyOf(setpoint.state().entries(), rest.entries()), ALL);
        targetInput.set(setpoint.input().entries(), ALL);
    }

    /** Returns whether the law has always been u = L x̂⁺, so that the estimate follows from the last sample alone. */
    final boolean plain() {
        return plain;
    }

    /** Returns what a trigger sees of an estimate: how far it is from the set point. The next call may overwrite it. */
    VectorBatch deviation(VectorBatch estimate, int run) {
        return lessSetpoint(estimate, offset, run);
    }

    /** Returns the plant's part of an estimate, less the set point, likewise. */
    final VectorBatch stateOffset(VectorBatch estimate, int run) {
        return lessSetpoint(estimate, stateOffset, run);
    }

    private VectorBatch lessSetpoint(VectorBatch estimate, VectorBatch into, int run) {
        if (plain) {
            return estimate;
        }
        into.subtract(estimate, rest, run);
        return into;
    }

    /** Writes the input that the law asks for, before any limit. */
    final void demand(VectorBatch estimate, VectorBatch into, int run) {
        into.multiply(feedback.gain(), lessSetpoint(estimate, offset, run), run);
        if (!plain) {
            into.add(into, targetInput, run);
        }
    }

    /** Writes the input for an estimate, within its limits. */
    final void input(VectorBatch estimate, VectorBatch into, int run) {
        demand(estimate, into, run);
        if (limits != null) {
            saturated.clear();
            limits.clamp(into, run, saturated);
        }
    }

    /** Moves an estimate on by a tick, under this law's own input. Within the limits that is x − r ← Ā (x − r). */
    void predict(VectorBatch estimate, int run) {
        next.multiply(feedback.closedLoop(), stateOffset(estimate, run), run);
        if (limits != null) {
            input(estimate, effort, run);
            for (int place = 0; place < saturated.size(); place++) {
                drive(estimate, effort, saturated.get(place));
            }
        }
        arrive(estimate, run);
    }

    /** Moves an estimate on by a tick, under a given input. */
    void predict(VectorBatch estimate, VectorBatch input, int run) {
        predictPlant(estimate, input, run);
    }

    /** Does the same for the plant's state alone, by the bare model. */
    final void predictPlant(VectorBatch state, VectorBatch input, int run) {
        drive(state, input, run);
        arrive(state, run);
    }

    private void drive(VectorBatch estimate, VectorBatch input, int run) {
        if (!plain) {
            effort.subtract(input, targetInput, run);
        }
        next.multiply(model.a(), stateOffset(estimate, run), run);
        driven.multiply(model.b(), plain ? input : effort, run);
        next.add(next, driven, run);
    }

    private void arrive(VectorBatch estimate, int run) {
        if (plain) {
            estimate.take(next, run);
        } else {
            estimate.add(next, rest, run);
        }
    }
}
