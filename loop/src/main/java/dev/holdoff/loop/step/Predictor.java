package dev.holdoff.loop.step;

import dev.holdoff.model.Estimator;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Vectors;

/**
 * A state as the controller's model moves it: x − r ← A (x − r) + B (u − uᵣ). The controller and the sensor's copy of it share this
 * arithmetic, and so its bits.
 */
final class Predictor {
    private final ControlLaw law;
    private final Estimator estimator;
    private final Matrix a;
    private final Matrix b;
    private final double[] state;
    private final double[] free;
    private final double[] driven;
    private final double[] input;

    Predictor(ControlLaw law) {
        this.law = law;
        estimator = new Estimator(law.design.feedback());
        a = law.design.plant().a();
        b = law.design.plant().b();
        state = estimator.estimate();
        free = new double[state.length];
        driven = new double[state.length];
        input = new double[b.columns()];
        set(law.state);
    }

    /** Returns the state itself, which the other methods overwrite. */
    double[] state() {
        return state;
    }

    void set(double[] to) {
        estimator.correct(to);
    }

    /** Writes the input that the control law gives for this state. */
    void input(double[] into) {
        if (law.plain()) {
            estimator.input(into);
        } else {
            saturates(into);
        }
    }

    /** Moves on by a tick under the control law. Within the limits that is x − r ← Ā (x − r). */
    void close() {
        if (law.plain()) {
            estimator.predict();
        } else {
            closeAroundSetpoint();
        }
    }

    /** Moves on by a tick under an input. */
    void drive(double[] applied) {
        if (law.plain()) {
            driveLinearly(applied);
        } else {
            Vectors.subtract(state, law.state, state);
            Vectors.subtract(applied, law.input, input);
            driveLinearly(input);
            Vectors.add(state, law.state, state);
        }
    }

    private void driveLinearly(double[] by) {
        a.apply(state, free);
        b.apply(by, driven);
        Vectors.add(free, driven, state);
    }

    private void closeAroundSetpoint() {
        if (saturates(input)) {
            drive(input);
        } else {
            Vectors.subtract(state, law.state, state);
            estimator.predict();
            Vectors.add(state, law.state, state);
        }
    }

    private boolean saturates(double[] into) {
        Vectors.subtract(state, law.state, free);
        law.design.feedback().gain().apply(free, into);
        Vectors.add(into, law.input, into);
        return law.limit(into);
    }
}
