package dev.holdoff.loop.step;

import dev.holdoff.model.Plant;

/** The controller's answer on one tick: the input, and the sample on which it rests. One instance serves a whole run. */
public final class ControlInput {
    /** The last reception of a controller that has had none. */
    public static final long NONE = -1;

    private final double[] input;
    private final double[] lastSample;
    private final double[] estimate;
    private long lastReception = NONE;
    private boolean hasEstimate;

    public ControlInput(Plant plant) {
        this(plant, new double[plant.states()]);
    }

    ControlInput(Plant plant, double[] estimate) {
        this.estimate = estimate;
        input = new double[plant.inputs()];
        lastSample = new double[plant.states()];
    }

    /** Returns the array that holds u[k], which is zero until the first reception. */
    public double[] input() {
        return input;
    }

    /** Returns the array that holds the sample of the last reception. */
    public double[] lastSample() {
        return lastSample;
    }

    /** Returns the tick of the sample that the controller last took in, or {@link #NONE}. */
    public long lastReception() {
        return lastReception;
    }

    public void setLastReception(long tick) {
        lastReception = tick;
    }

    /** Returns the array that holds x̂⁺[k], if {@link #hasEstimate}. */
    public double[] estimate() {
        return estimate;
    }

    /** Returns whether the answer gives its estimate. It must where that does not follow from the last sample alone, as after a delay. */
    public boolean hasEstimate() {
        return hasEstimate;
    }

    public void setHasEstimate(boolean given) {
        hasEstimate = given;
    }
}
