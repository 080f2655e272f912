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

    /** Returns whether ρ(A)² ρ(K) < 1, so that constant sending keeps the second moment bounded. A stable plant always does. */
    public boolean meanSquareStable() {
        return lookaheadExists() || plant.a().spectralRadius() < 1 - 1e-12;
    }

    /** Returns whether the plant is unstable and a⁴ ρ(K) ≥ 1, so that the state's size can have infinite variance. */
    public boolean heavyTails() {
        return growth() > 1 + 1e-12 && growth() * growth() * channel.spectralRadius() >= 1;
    }

    /**
     * Returns the channel over which to sum series in K. It is this design's own, unless states that can never be reached
     * have the longest bursts, and would make a series slow or divergent. Those states then drop nothing.
     */
    public Channel summableChannel() {
        if (channel.reachableStates().length == channel.states()) {
            return channel;
        }
        return growth() * channel.radiusOverAllStates() < 0.999 ? channel : channel.withoutUnreachableDrops();
    }

    /** Returns the size of x[0]. */
    public double initialSize() {
        return objective.size(plant.initialState().entries());
    }
}
