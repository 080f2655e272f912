package dev.holdoff.model;

/** The controller's estimate of the state, and the input that follows from it. It starts at zero. */
public final class Estimator {
    private final Matrix closedLoop;
    private final Matrix gain;
    private final double[] estimate;
    private final double[] scratch;
    private final boolean scalar;
    private final double scalarClosedLoop;
    private final double scalarGain;

    public Estimator(Feedback feedback) {
        closedLoop = feedback.closedLoop();
        gain = feedback.gain();
        estimate = new double[closedLoop.rows()];
        scratch = new double[closedLoop.rows()];
        scalar = gain.rows() == 1 && gain.columns() == 1;
        scalarClosedLoop = closedLoop.get(0, 0);
        scalarGain = gain.get(0, 0);
    }

    /** Moves to the next tick: x̂[k] = Ā x̂⁺[k−1]. */
    public void predict() {
        if (scalar) {
            estimate[0] *= scalarClosedLoop;
        } else {
            closedLoop.apply(estimate, scratch);
            Vectors.copy(scratch, estimate);
        }
    }

    /** Takes in a sample of this tick: x̂⁺[k] = x[k]. */
    public void correct(double[] sample) {
        Vectors.copy(sample, estimate);
    }

    /** Writes u[k] = L x̂⁺[k] into the array. */
    public void input(double[] input) {
        if (scalar) {
            input[0] = scalarGain * estimate[0];
        } else {
            gain.apply(estimate, input);
        }
    }

    /** Returns the estimate itself, which the other methods overwrite. */
    public double[] estimate() {
        return estimate;
    }
}
