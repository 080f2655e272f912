package dev.holdoff.model.analysis;

import dev.holdoff.model.Channel;
import dev.holdoff.model.Design;
import dev.holdoff.model.Matrix;
import java.util.Arrays;
import java.util.Optional;

/** How the look-ahead trigger performs on an unstable plant with one state, over a channel with a² ρ(K) < 1. */
public final class ScalarPerformance {
    /** Where the search for the largest admissible look-ahead stops. */
    public static final int SEARCH_LIMIT = 100_000;

    private final ScalarBounds plant;
    private final Channel channel;
    private final int[] reachable;

    // The rows dᵀ (I − bK)⁻¹ for b = ā², c², a² and 1, so that Z(θ, b) is b^θ times one of them.
    private final Matrix closedRow;
    private final Matrix rateRow;
    private final Matrix openRow;
    private final Matrix unitRow;

    /**
     * Solves for the rows that everything here is made of.
     *
     * @throws IllegalArgumentException if the plant is not covered, or the channel is too lossy for it
     */
    public ScalarPerformance(Design design) {
        if (!design.lookaheadExists()) {
            throw new IllegalArgumentException("the channel is too lossy for this plant");
        }
        plant = new ScalarBounds(design);
        channel = design.summableChannel();
        reachable = channel.reachableStates();
        closedRow = resolve(plant.closedLoopSquared, channel.delivery());
        rateRow = resolve(plant.rateSquared, channel.delivery());
        openRow = resolve(plant.aSquared, channel.delivery());
        unitRow = resolve(1, channel.delivery());
    }

    /**
     * Returns J(θ): the expected H at the next reception, if the sensor first sends θ ticks after a reception of x² = y
     * in the given channel state (counted from 0).
     */
    public double j(int theta, double y, int channelState) {
        Matrix belief = channel.whenSilent()
                .power(theta - 1L)
                .times(channel.whenSending().block(0, channelState, channel.states(), 1));
        double above = Math.ceil(StrictMath.log(y / plant.bound) / -StrictMath.log(plant.rateSquared));
        long mu = Math.max(theta, (long) above);
        Matrix waiting = channel.afterDrop().power(mu - theta).times(belief);

        // J = g(ā²) y + M̄ (g(a²) − g(1)) − B f(1) − y (g(c²) − f(c²))
        return y * z(closedRow, plant.closedLoopSquared, theta, belief)
                + plant.noise * (z(openRow, plant.aSquared, theta, belief) - z(unitRow, 1, theta, belief))
                - plant.bound * z(unitRow, 1, mu, waiting)
                - y * (z(rateRow, plant.rateSquared, theta, belief) - z(rateRow, plant.rateSquared, mu, waiting));
    }

    /** Returns Q(θ, X) for each channel state. It bounds J(θ) for every y ≥ X. */
    public double[] q(int theta, double x) {
        // Q = (Z(θ, ā²) − Z(θ, c²)) max(X, B/c^2θ) + M̄ (Z(θ, a²) − Z(θ, 1)), with c^2θ moved into the max.
        double level = Math.max(x * StrictMath.pow(plant.rateSquared, theta), plant.bound);
        return noiseTerm(theta).minus(margin(theta).times(level)).entries();
    }

    /** Returns Dmax(X): the largest θ up to which Q(θ, X) is negative in every reachable state, or 0. */
    public int maxLookahead(double x) {
        int theta = 0;
        while (theta < SEARCH_LIMIT && largestReachable(q(theta + 1, x)) < 0) {
            theta++;
        }
        return theta;
    }

    /** Returns the B above which the published conditions hold for a look-ahead. */
    public double leastBound(int lookahead) {
        double least = plant.sufficient();
        for (int theta = 1; theta <= lookahead; theta++) {
            Matrix noise = noiseTerm(theta);
            Matrix margin = margin(theta);
            for (int i : reachable) {
                least = Math.max(least, noise.get(0, i) / margin.get(0, i));
            }
        }
        return least;
    }

    /** Returns whether B > B* and D ≤ Dmax(0). They do not ensure that the objective is met. */
    public boolean conditionsHold(int lookahead) {
        return plant.bound > plant.sufficient() && lookahead <= maxLookahead(0);
    }

    /**
     * Two bounds on the transmission fraction.
     *
     * @param corrected (C₁ + 1) / (C₀ + C₁ + 1), which counts the delivered packet too
     * @param asPublished C₁ / (C₀ + C₁), which a good channel breaks
     */
    public record FractionBounds(double corrected, double asPublished) {}

    /** Returns the bounds on the fraction up to state X, or with X = 0 in the long run, if the conditions hold. */
    public Optional<FractionBounds> fractionBounds(int lookahead, double x) {
        if (!conditionsHold(lookahead)) {
            return Optional.empty();
        }
        double silent = maxLookahead(x) - lookahead;
        // C₁ = maxᵢ dᵀ K (I − K)⁻² δᵢ
        double failed = Math.max(
                0,
                largestReachable(resolve(1, unitRow.transposed())
                        .times(channel.afterDrop())
                        .entries()));
        return Optional.of(new FractionBounds(
                (failed + 1) / (silent + failed + 1), silent + failed == 0 ? 1 : failed / (silent + failed)));
    }

    private double largestReachable(double[] entries) {
        return Arrays.stream(reachable)
                .mapToDouble(state -> entries[state])
                .max()
                .orElseThrow();
    }

    private Matrix noiseTerm(int theta) {
        return openRow.times(StrictMath.pow(plant.aSquared, theta))
                .minus(unitRow)
                .times(plant.noise);
    }

    private Matrix margin(int theta) {
        return rateRow.minus(closedRow.times(StrictMath.pow(plant.closedLoopSquared / plant.rateSquared, theta)));
    }

    private static double z(Matrix row, double b, long power, Matrix belief) {
        return StrictMath.pow(b, (double) power) * row.times(belief).get(0, 0);
    }

    /** Returns vᵀ (I − bK)⁻¹. */
    private Matrix resolve(double b, Matrix v) {
        return Matrix.identity(channel.states())
                .minus(channel.afterDrop().times(b))
                .transposed()
                .solve(v)
                .transposed();
    }
}
