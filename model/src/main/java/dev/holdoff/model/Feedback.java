package dev.holdoff.model;

/**
 * The control law u = L x̂⁺.
 *
 * @param gain L
 * @param closedLoop Ā = A + B L. Both are kept, so that the one a user gave is used without rounding.
 */
public record Feedback(Matrix gain, Matrix closedLoop) {
    public static Feedback withGain(Plant plant, Matrix gain) {
        return new Feedback(gain, plant.a().plus(plant.b().times(gain)));
    }

    /** Returns the feedback that gives a plant with one state and one input the closed loop ā. */
    public static Feedback withClosedLoop(Plant plant, double closedLoop) {
        double gain = (closedLoop - plant.a().get(0, 0)) / plant.b().get(0, 0);
        return new Feedback(Matrix.scalar(gain), Matrix.scalar(closedLoop));
    }
}
