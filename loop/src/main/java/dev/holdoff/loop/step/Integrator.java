package dev.holdoff.loop.step;

import static dev.holdoff.loop.step.IntegralAction.add;
import static dev.holdoff.model.batch.VectorBatch.ALL;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.Tracking;
import dev.holdoff.model.Design;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Measurement;
import dev.holdoff.model.batch.VectorBatch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The sensor's half of {@link IntegralAction}. The integrators live here, since only the sensor sees every measurement. So does the
 * drift d ← d + g (residual − d): a slow mean of what the model failed to predict of a tick, which is B times a constant load. It also
 * takes up a wrong model's offset and a filter's bias. A transient leaves no residual, and so does not disturb it.
 */
final class Integrator {
    private final IntegralAction law;
    private final Tracking tracking;
    private final int states;
    private final int count;
    private final int delay;
    private final double rate;
    private final boolean timed;
    private final Matrix integralAnchoring;
    private final @Nullable Matrix fromMeasurement;
    private final ReferenceResponse present;
    private final ReferenceResponse ahead;

    private final VectorBatch sample;
    private final VectorBatch integral;
    private final VectorBatch drift;
    private final VectorBatch anchor;
    private final VectorBatch predicted;
    private final VectorBatch measured;
    private final VectorBatch bias;
    private final VectorBatch increment;
    private final VectorBatch errors;
    private final VectorBatch centre;
    private long tick;

    Integrator(Experiment experiment, Tracking tracking, IntegralAction law, int runs) {
        this.law = law;
        this.tracking = tracking;
        Design design = experiment.design();
        states = tracking.states();
        count = tracking.count();
        delay = experiment.delayTicks();
        rate = Tracking.driftRate(design);
        timed = tracking.timed();
        integralAnchoring = IntegralAction.anchoring(design).block(states, 0, count, states + count);
        Measurement measurement = experiment.remote().measurement();
        fromMeasurement = measurement == null ? null : tracking.fromMeasurement(measurement);
        present = new ReferenceResponse(law, tracking, design.feedback().closedLoop());
        ahead = new ReferenceResponse(law, tracking, design.feedback().closedLoop());
        sample = new VectorBatch(tracking.sampleLength(), runs);
        integral = new VectorBatch(count, runs);
        drift = new VectorBatch(states + count, runs);
        anchor = new VectorBatch(count, runs);
        predicted = new VectorBatch(states, runs);
        measured = new VectorBatch(count, runs);
        bias = new VectorBatch(count, runs);
        increment = new VectorBatch(count, runs);
        errors = new VectorBatch(count, runs);
        centre = new VectorBatch(states + count, runs);
    }

    /** Moves on to the next tick, by the last one's measurement, reference and input. */
    void advance(VectorBatch applied) {
        increment.set(law.reference(tick++), ALL);
        for (int i = 0; i < count; i++) {
            double[] output = measured.row(i);
            double[] change = increment.row(i);
            for (int run = 0; run < change.length; run++) {
                change[run] = tracking.step() * (output[run] - change[run]);
            }
        }
        law.limit(increment, sample, applied, ALL);
        integral.add(integral, increment, ALL);
        law.predictPlant(predicted, applied, ALL);
        centre.set(present.at(tick), ALL);
        anchor.multiply(integralAnchoring, drift, ALL);
        add(anchor, 0, centre, states, count, ALL);
    }

    /** Adds a tick's drift to a state that had to be predicted, since an outside plant did not answer. */
    void addDrift(VectorBatch state) {
        add(drift, 0, state, 0, states, ALL);
    }

    /** Takes the state as the sensor knows it, and returns what a packet would carry. */
    VectorBatch sample(VectorBatch known, @Nullable Filter filter) {
        law.reference(tick);
        if (tick > 0) {
            predicted.subtract(known, predicted, ALL);
            learn(predicted, 0, 1);
        }
        // A load biases the filter, so the integrators take z = Cz s + M (y − C s), which is M y if that is measured.
        if (filter != null && fromMeasurement != null && filter.measured()) {
            bias.multiply(fromMeasurement, filter.residual(), ALL);
            learn(bias, states, tracking.step());
        } else if (filter != null) {
            for (int i = 0; i < count; i++) {
                for (int run = 0; run < bias.runs(); run++) {
                    bias.row(i)[run] = drift.get(states + i, run) / tracking.step();
                }
            }
        }
        measured.multiply(tracking.outputs(), known, ALL);
        measured.add(measured, bias, ALL);
        predicted.set(known, ALL);

        sample.copy(known, 0, 0, states, ALL);
        sample.copy(integral, 0, states, count, ALL);
        sample.copy(drift, 0, states + count, states + count, ALL);
        if (timed) {
            Arrays.fill(sample.row(sample.entries() - 1), (double) tick);
        }
        law.centreOn(ahead.at(tick + delay));
        return sample;
    }

    private void learn(VectorBatch residual, int first, double scale) {
        for (int i = 0; i < residual.entries(); i++) {
            double[] news = residual.row(i);
            double[] mean = drift.row(first + i);
            for (int run = 0; run < mean.length; run++) {
                mean[run] += rate * (scale * news[run] - mean[run]);
            }
        }
    }

    /** Returns q. */
    VectorBatch integral() {
        return integral;
    }

    /** Returns the (x − xᵣ, q) whose size is 0: the reference's response, and for q its anchor too. */
    VectorBatch centre() {
        return centre;
    }

    /** Returns Cz x − r of a finished tick, until the next call. */
    VectorBatch errors(VectorBatch state) {
        increment.set(law.reference(tick), ALL);
        errors.multiply(tracking.outputs(), state, ALL);
        errors.subtract(errors, increment, ALL);
        return errors;
    }

    /** Returns this tick's part of the trace, given the true state, or null if that is not known. */
    TraceRow.Tracked traced(@Nullable VectorBatch state) {
        double[] outputs = measured.copy(0);
        if (state != null) {
            tracking.outputs().apply(state.vector(0), outputs);
        }
        return new TraceRow.Tracked(outputs, law.reference(tick).clone(), integral.copy(0), centre.copy(0));
    }
}
