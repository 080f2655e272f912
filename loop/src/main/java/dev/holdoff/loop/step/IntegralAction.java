package dev.holdoff.loop.step;

import static dev.holdoff.model.batch.VectorBatch.ALL;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.Setpoint;
import dev.holdoff.loop.TimeSignal;
import dev.holdoff.loop.Tracking;
import dev.holdoff.model.Design;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Vectors;
import dev.holdoff.model.batch.VectorBatch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The law u = sat(uᵣ + Lx (x̂⁺ − xᵣ) + Lq q̂⁺). Its estimate is what the {@link Integrator} sends: (x, q), their drift d, and the tick
 * if the reference moves. It predicts by
 *
 * <pre>
 * x − xᵣ ← A (x − xᵣ) + B (u − uᵣ) + dₓ        q ← q + T (Cz x − r) + d_q
 * </pre>
 *
 * Without d it would expect the q that cancels a load to push the plant away, and every prediction would be wrong.
 */
final class IntegralAction extends ControlLaw {
    private final Tracking tracking;
    private final int states;
    private final int augmented;
    private final Matrix anchoring;
    private final Matrix stepOutputs;
    private final @Nullable AntiWindup antiWindup;
    private final TimeSignal.@Nullable Ticks reference;
    private final boolean timed;

    private final VectorBatch centre;
    private final VectorBatch drift;
    private final VectorBatch deviation;
    private final VectorBatch effort;
    private final VectorBatch demanded;
    private final VectorBatch increment;
    private final double[] setpointOutputs;
    private final double[] lead;

    /** The reference on the latest ticks, since under a delay each run is rolled through the same few. */
    private final double[][] references;

    private final long[] referenceTicks;

    IntegralAction(Experiment experiment, Tracking tracking, int runs) {
        super(experiment, runs);
        this.tracking = tracking;
        states = tracking.states();
        augmented = states + tracking.count();
        anchoring = anchoring(experiment.design());
        stepOutputs = tracking.outputs().times(tracking.step());

        antiWindup = experiment.regulation().limits().any() ? new AntiWindup(experiment) : null;
        TimeSignal signal = tracking.reference();
        reference = signal == null ? null : signal.over(experiment.run(), Runs.only(0));
        timed = tracking.timed();

        centre = new VectorBatch(augmented, runs);
        drift = new VectorBatch(augmented, runs);
        deviation = new VectorBatch(augmented, runs);
        effort = new VectorBatch(experiment.design().plant().inputs(), runs);
        demanded = new VectorBatch(experiment.design().plant().inputs(), runs);
        increment = new VectorBatch(tracking.count(), runs);
        setpointOutputs = new double[tracking.count()];
        lead = new double[tracking.count()];
        references = new double[2 * experiment.delayTicks() + 2][tracking.count()];
        referenceTicks = new long[references.length];
        Arrays.fill(referenceTicks, -1);
        change(setpoint());
    }

    /** Returns (I − Ā)⁻¹, which turns a drift into the anchor: where that drift lets the closed loop settle. */
    static Matrix anchoring(Design design) {
        Matrix identity = Matrix.identity(design.plant().states());
        return identity.minus(design.feedback().closedLoop()).solve(identity);
    }

    /** Returns the matrix by which the difference of two estimates moves under the same input. */
    static Matrix transition(Design design, Tracking tracking) {
        int n = design.plant().states();
        int length = tracking.sampleLength();
        Matrix identity = Matrix.identity(length);
        return design.plant()
                .a()
                .hstack(identity.block(0, 0, n, length - n))
                .vstack(identity.block(n, 0, length - n, length));
    }

    @Override
    void change(Setpoint to) {
        super.change(to);
        tracking.outputs().apply(atRest().vector(0), setpointOutputs);
    }

    /** Takes the reference's response on the tick that the trigger looks at. */
    void centreOn(double[] response) {
        centre.set(response, ALL);
    }

    /** This is (x, q) less the set point, the reference's response and the estimate's own anchor. */
    @Override
    VectorBatch deviation(VectorBatch estimate, int run) {
        drift.copy(estimate, augmented, 0, augmented, run);
        deviation.multiply(anchoring, drift, run);
        deviation.subtract(super.deviation(estimate, run), deviation, run);
        if (reference != null) {
            deviation.subtract(deviation, centre, run);
        }
        return deviation;
    }

    @Override
    void predict(VectorBatch estimate, int run) {
        input(estimate, effort, run);
        predict(estimate, effort, run);
    }

    @Override
    void predict(VectorBatch estimate, VectorBatch input, int run) {
        increment.multiply(stepOutputs, stateOffset(estimate, run), run);
        add(estimate, augmented + states, increment, 0, tracking.count(), run);
        if (reference != null) {
            subtractReference(estimate, run);
        }
        limit(increment, estimate, input, run);
        add(increment, 0, estimate, states, tracking.count(), run);
        predictPlant(estimate, input, run);
        add(estimate, augmented, estimate, 0, states, run);
    }

    /** Each estimate has a tick of its own, since a delayed sample is rolled forward from an earlier one. */
    private void subtractReference(VectorBatch estimate, int run) {
        for (int each = Math.max(run, 0), end = run == ALL ? estimate.runs() : run + 1; each < end; each++) {
            double[] ahead = lead(timed ? (long) estimate.row(2 * augmented)[each]++ : 0);
            for (int i = 0; i < ahead.length; i++) {
                increment.row(i)[each] -= tracking.step() * ahead[i];
            }
        }
    }

    /** Returns r − Cz xᵣ on a tick, until the next call. Where r has no value this is 0: the run ends if it gets there. */
    double[] lead(long tick) {
        if (reference != null) {
            long asked = Math.max(0, tick);
            int place = (int) (asked % references.length);
            double[] values = references[place];
            if (referenceTicks[place] != asked) {
                referenceTicks[place] = asked;
                Vectors.copy(reference.ahead(asked).vector(0), values);
            }
            for (int i = 0; i < lead.length; i++) {
                lead[i] = Double.isFinite(values[i]) ? values[i] - setpointOutputs[i] : 0;
            }
        }
        return lead;
    }

    /** Returns r on the present tick. */
    double[] reference(long tick) {
        return reference == null ? setpointOutputs : reference.at(tick).vector(0);
    }

    /** Takes out of the integrators' next increment what would wind them up under an input. */
    void limit(VectorBatch increments, VectorBatch estimate, VectorBatch input, int run) {
        if (antiWindup != null) {
            demand(estimate, demanded, run);
            antiWindup.limit(increments, input, demanded, run);
        }
    }

    /** Adds so many consecutive entries of one batch, from {@code first} on, to those of another, from {@code at} on. */
    static void add(VectorBatch from, int first, VectorBatch to, int at, int count, int run) {
        for (int i = 0; i < count; i++) {
            double[] term = from.row(first + i);
            double[] sum = to.row(at + i);
            for (int each = Math.max(run, 0), end = run == ALL ? sum.length : run + 1; each < end; each++) {
                sum[each] += term[each];
            }
        }
    }
}
