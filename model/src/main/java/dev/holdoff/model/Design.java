package dev.holdoff.model;

/**
 * Everything about a loop but its trigger. The constructor does not check that the dimensions agree.
 *
 * @param plant the plant, in discrete time
 * @param feedback the control law
 * @param objective what the mean size of the state must stay under
 * @param channel the link from the sensor to the controller
 */
public record Design(Plant plant, Feedback feedback, Objective objective, Channel channel) {
    /**
     * {@return max(1, ρ(A)²): the long-run factor by which the error's second moment grows per tick without a
     * reception}
     */
    public double growth() {
        double radius = plant.a().spectralRadius();
        return Math.max(1, radius * radius);
    }

    /**
     * {@return whether the look-ahead function G exists: max(1, ρ(A)²) ρ(K) is below 1} If not, the channel is too
     * lossy for the plant.
     */
    public boolean lookaheadExists() {
        return growth() * channel.spectralRadius() < 1;
    }

    /**
     * {@return whether ρ(A)² ρ(K) is below 1, so that sending on every tick keeps the second moment bounded} This
     * always holds for a stable plant.
     */
    public boolean meanSquareStable() {
        return lookaheadExists() || plant.a().spectralRadius() < 1 - 1e-12;
    }

    /**
     * {@return whether the plant is unstable and ρ(A)⁴ ρ(K) ≥ 1, so that the state's size can have infinite variance}
     */
    public boolean heavyTails() {
        return growth() > 1 + 1e-12 && growth() * growth() * channel.spectralRadius() >= 1;
    }

    /**
     * {@return a channel that behaves like this design's, for use in power series in K} Unreachable states with long
     * bursts could make such a series converge slowly or diverge; in that case their drop probabilities are set to 0.
     */
    public Channel summableChannel() {
        if (channel.reachableStates().length == channel.states()) {
            return channel;
        }
        return growth() * channel.radiusOverAllStates() < 0.999 ? channel : channel.withoutUnreachableDrops();
    }

    /**
     * {@return this loop with another objective}
     *
     * @param other the objective, for as many states
     */
    public Design with(Objective other) {
        return new Design(plant, feedback, other, channel);
    }

    /** {@return the size of the initial state, x[0]ᵀ W x[0]} */
    public double initialSize() {
        return objective.size(plant.initialState().entries());
    }
}
