package dev.holdoff.loop;

import dev.holdoff.model.Matrix;
import dev.holdoff.model.Plant;
import dev.holdoff.model.Vectors;

/** A state to hold, and the steady input that holds it. Both are columns. */
public record Setpoint(Matrix state, Matrix input) {
    public static Setpoint zero(Plant plant) {
        return new Setpoint(Matrix.zero(plant.states(), 1), Matrix.zero(plant.inputs(), 1));
    }

    public boolean isZero() {
        return state.largestEntry() == 0 && input.largestEntry() == 0;
    }

    /** Returns a state less this one. */
    public double[] errorOf(double[] actual) {
        double[] error = state.entries();
        Vectors.subtract(actual, error, error);
        return error;
    }

    /** Returns a model whose initial state is measured from this one. */
    public Plant around(Plant model) {
        return new Plant(
                model.a(),
                model.b(),
                model.noiseVariance(),
                model.noise(),
                model.initialState().minus(state));
    }
}
