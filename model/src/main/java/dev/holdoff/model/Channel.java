package dev.holdoff.model;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * A Markov channel whose moves depend on whether the sensor sends. States count from 0 in code, and from 1 in files
 * and messages. Entry (i, j) of a matrix is the probability of moving from j to i, so columns sum to one.
 *
 * @param drop e, as a column: the probability that a packet sent in each state is dropped
 * @param whenSilent P₀
 * @param whenSending P₁
 * @param initialState the state on tick 0
 */
public record Channel(Matrix drop, Matrix whenSilent, Matrix whenSending, int initialState) {
    /** Returns the channel with one state, which drops packets independently. */
    public static Channel bernoulli(double drop) {
        return new Channel(Matrix.scalar(drop), Matrix.scalar(1), Matrix.scalar(1), 0);
    }

    public int states() {
        return drop.rows();
    }

    /** Returns d = 1 − e, as a column. */
    public Matrix delivery() {
        return Matrix.column(Arrays.stream(drop.entries()).map(e -> 1 - e).toArray());
    }

    /** Returns K = P₁ diag(e): a drop, and the move after it. */
    public Matrix afterDrop() {
        return whenSending.times(Matrix.diagonal(drop.entries()));
    }

    /** Returns the states, in order, that the channel can be in after tick 0, whatever the sensor does. */
    public int[] reachableStates() {
        return StateGraph.reachable(whenSilent.plus(whenSending), initialState).stream()
                .toArray();
    }

    /** Returns a channel that behaves exactly like this one, and whose unreachable states drop nothing. */
    public Channel withoutUnreachableDrops() {
        double[] kept = new double[states()];
        Arrays.stream(reachableStates()).forEach(state -> kept[state] = drop.get(state, 0));
        return new Channel(Matrix.column(kept), whenSilent, whenSending, initialState);
    }

    /**
     * Returns after how many ticks the state's distribution repeats, in the long run of constant sending. It is 1 for most
     * channels, and stops at {@link Integer#MAX_VALUE}.
     */
    public int period() {
        return StateGraph.period(whenSending, initialState)
                .min(BigInteger.valueOf(Integer.MAX_VALUE))
                .intValue();
    }

    /** Returns ρ(K) over the reachable states: the rate at which a long burst of drops goes on. */
    public double spectralRadius() {
        return withoutUnreachableDrops().radiusOverAllStates();
    }

    double radiusOverAllStates() {
        // The columns of K sum to e, and ρ lies between the least and the largest column sum.
        DoubleSummaryStatistics sums = Arrays.stream(drop.entries()).summaryStatistics();
        double radius = PerronRoot.between(afterDrop(), sums.getMin(), sums.getMax());
        // A channel that can drop for ever has ρ(K) = 1, which must not pass for 0.999… through rounding.
        return radius > 1 - 1e-12 ? 1 : radius;
    }
}
