package dev.holdoff.loop.step;

import dev.holdoff.model.Design;
import dev.holdoff.model.Estimator;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Vectors;

/** A state as the controller's model moves it. The controller and the sensor's copy of it share this arithmetic, and so its bits. */
final class Predictor {
    private final Estimator estimator;
    private final Matrix a;
    private final Matrix b;
    private final double[] state;
    private final double[] free;
    private final double[] driven;

    Predictor(Design design) {
        estimator = new Estimator(design.feedback());
        a = design.plant().a();
        b = design.plant().b();
        state = estimator.estimate();
        free = new double[state.length];
        driven = new double[state.length];
    }

    /** Returns the state itself, which the other methods overwrite. */
    double[] state() {
        return state;
    }

    void set(double[] to) {
        estimator.correct(to);
    }

    /** Writes the input that the control law gives for this state. */
    void input(double[] input) {
        estimator.input(input);
    }

    /** Moves on by a tick under the control law: x ← Ā x. */
    void close() {
        estimator.predict();
    }

    /** Moves on by a tick under an input: x ← A x + B u. */
    void drive(double[] input) {
        a.apply(state, free);
        b.apply(input, driven);
        Vectors.add(free, driven, state);
    }
}
