package dev.holdoff.model;

/**
 * The control law u = L x̂⁺.
 *
 * @param gain L, with a row for each input and a column for each state
 * @param closedLoop Ā = A + B L. Both are kept, so that the one a user gave is used without rounding.
 */
public record Feedback(Matrix gain, Matrix closedLoop) {
    /**
     * {@return the feedback with a given gain} Stability is not checked.
     *
     * @param plant supplies A and B
     * @param gain L, with a row for each input and a column for each state
     * @throws RuntimeException if the dimensions do not agree
     */
    public static Feedback withGain(Plant plant, Matrix gain) {
        return new Feedback(gain, plant.a().plus(plant.b().times(gain)));
    }

    /**
     * {@return the feedback that gives a plant with one state and one input the closed loop ā} The gain is not finite
     * if b = 0.
     *
     * @param plant supplies a and b
     * @param closedLoop ā, the pole of the closed loop in discrete time
     */
    public static Feedback withClosedLoop(Plant plant, double closedLoop) {
        double gain = (closedLoop - plant.a().get(0, 0)) / plant.b().get(0, 0);
        return new Feedback(Matrix.scalar(gain), Matrix.scalar(closedLoop));
    }
}
