package dev.holdoff.model;

/** Everything about a loop but its trigger. */
public record Design(Plant plant, Feedback feedback, Objective objective, Channel channel) {
    /** Returns max(1, ρ(A)²): how much the second moment of the error can grow on a tick without a reception. */
    public double growth() {
        double radius = plant.a().spectralRadius();
        return Math.max(1, radius * radius);
    }

    /** Returns whether the look-ahead function exists. If not, the channel is too lossy for the plant. */
    public boolean lookaheadExists() {
        return growth() * channel.spectralRadius() < 1;
    }

    /** Returns whether a⁴ ρ(K) ≥ 1, so that the state's size can have infinite variance. */
    public boolean heavyTails() {
        return growth() * growth() * channel.spectralRadius() >= 1;
    }

    /** Returns the size of x[0]. */
    public double initialSize() {
        return objective.size(plant.initialState().entries());
    }
}
