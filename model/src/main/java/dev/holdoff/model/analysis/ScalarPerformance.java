package dev.holdoff.model.analysis;

import dev.holdoff.model.Channel;
import dev.holdoff.model.Design;
import dev.holdoff.model.Matrix;
import java.util.Arrays;
import java.util.Optional;

/** How the look-ahead trigger performs on an unstable plant with one state, over a channel with a² ρ(K) below 1. */
public final class ScalarPerformance {
    /** The look-ahead, in ticks, at which the search of {@link #maxLookahead} stops. */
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
     * Prepares the analysis of a design, by solving for dᵀ (I − bK)⁻¹ with b = ā², c², a² and 1.
     *
     * @param design the design
     * @throws IllegalArgumentException unless {@link ScalarBounds#covers} and {@link Design#lookaheadExists} hold for
     *     it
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
     * {@return J(θ), the expected value of {@linkplain ScalarBounds#h H} at the next reception, in units of size}
     *
     * @param theta θ, the ticks from the last reception until sending resumes, 1 or more
     * @param y the size x² at the last reception
     * @param channelState the channel's state at the last reception, from 0
     */
    public double j(int theta, double y, int channelState) {
        Matrix belief = channel.whenSilent()
                .power(theta - 1L)
                .times(channel.whenSending().block(0, channelState, channel.states(), 1));
        double ticksAboveBound = Math.ceil(StrictMath.log(y / plant.bound) / -StrictMath.log(plant.rateSquared));
        long mu = Math.max(theta, (long) ticksAboveBound);
        Matrix waiting = channel.afterDrop().power(mu - theta).times(belief);

        // J = g(ā²) y + M̄ (g(a²) − g(1)) − B f(1) − y (g(c²) − f(c²))
        return y * z(closedRow, plant.closedLoopSquared, theta, belief)
                + plant.noise * (z(openRow, plant.aSquared, theta, belief) - z(unitRow, 1, theta, belief))
                - plant.bound * z(unitRow, 1, mu, waiting)
                - y * (z(rateRow, plant.rateSquared, theta, belief) - z(rateRow, plant.rateSquared, mu, waiting));
    }

    /**
     * {@return Q(θ, X) for each channel state, in units of size} It is an upper bound on J(θ) for every y ≥ X.
     *
     * @param theta θ, the ticks from the last reception until sending resumes
     * @param x X, a lower limit on the received size
     */
    public double[] q(int theta, double x) {
        // Q = (Z(θ, ā²) − Z(θ, c²)) max(X, B/c^2θ) + M̄ (Z(θ, a²) − Z(θ, 1)), with c^2θ moved into the max.
        double level = Math.max(x * StrictMath.pow(plant.rateSquared, theta), plant.bound);
        return noiseTerm(theta).minus(margin(theta).times(level)).entries();
    }

    /**
     * {@return Dmax(X), in ticks: the largest θ up to which Q(θ, X) is negative in every reachable state, or 0} It is
     * at most {@link #SEARCH_LIMIT}.
     *
     * @param x X, a lower limit on the received size
     */
    public int maxLookahead(double x) {
        int theta = 0;
        while (theta < SEARCH_LIMIT && largestReachable(q(theta + 1, x)) < 0) {
            theta++;
        }
        return theta;
    }

    /**
     * {@return the bound B above which the published conditions hold, in units of size}
     *
     * @param lookahead D, in ticks
     */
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

    /**
     * {@return whether the published conditions hold: B exceeds B*, and D ≤ Dmax(0)} They do not ensure that the
     * objective is met.
     *
     * @param lookahead D, in ticks
     */
    public boolean conditionsHold(int lookahead) {
        return plant.bound > plant.sufficient() && lookahead <= maxLookahead(0);
    }

    /**
     * Two upper bounds on the transmission fraction, the share of ticks on which a packet is sent. C₀ = Dmax(X) − D
     * bounds the silent ticks between receptions from below, and C₁ the expected drops from above.
     *
     * @param corrected (C₁ + 1) / (C₀ + C₁ + 1), which counts the delivered packet too
     * @param asPublished C₁ / (C₀ + C₁), which the true fraction can exceed on a channel with few drops
     */
    public record FractionBounds(double corrected, double asPublished) {}

    /**
     * {@return the bounds on the transmission fraction, or nothing unless the {@linkplain #conditionsHold conditions
     * hold}}
     *
     * @param lookahead D, in ticks
     * @param x X, in units of size: the bounds apply up to the first reception below it, and with 0 in the long run
     */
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
