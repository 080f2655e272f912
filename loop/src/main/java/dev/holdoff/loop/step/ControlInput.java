package dev.holdoff.loop.step;

import dev.holdoff.model.Plant;

/** The controller's answer on one tick: the input, and the sample on which it rests. One instance serves a whole run. */
public final class ControlInput {
    /** The last reception of a controller that has had none. */
    public static final long NONE = -1;

    private final double[] input;
    private final double[] lastSample;
    private long lastReception = NONE;

    public ControlInput(Plant plant) {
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
}
