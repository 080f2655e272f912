package dev.holdoff.model.trigger;

import dev.holdoff.model.Design;
import dev.holdoff.model.Matrix;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.hipparchus.util.FastMath;

/**
 * The look-ahead function G: how far the state is expected to be above its envelope at the next reception, if the
 * sensor holds off for D ticks and then sends until one. It is immutable, and serves any number of runs.
 *
 * <p>G is linear in the belief. So there is a row of coefficients for each channel state, and after these a row for each
 * of the beliefs that usually occur. A row holds the upper triangle of V, then s, then the envelope's terms in pairs.
 */
public final class LookaheadFunction {
    private static final int MAX_TABULATED_ENTRIES = 1 << 19;

    private final int lookahead;
    private final double bound;
    private final double logBound;
    private final double ticksPerLog;
    private final int channelStates;
    private final int dimension;
    private final int constantAt;
    private final int lastTerm;
    private final int rowLength;
    private final int tabulated;
    private final double[] rows;

    /**
     * Works out every coefficient.
     *
     * @throws IllegalArgumentException if the channel is too lossy for the plant, or G overflows
     */
    public LookaheadFunction(Design design, int lookahead) {
        if (lookahead < 1 || !design.lookaheadExists()) {
            throw new IllegalArgumentException("the look-ahead function needs D ≥ 1 and a² ρ(K) < 1");
        }
        this.lookahead = lookahead;
        bound = design.objective().bound();
        logBound = FastMath.log(bound);
        ticksPerLog = -0.5 / FastMath.log(design.objective().rate());
        channelStates = design.channel().states();
        dimension = 2 * design.plant().states();
        constantAt = dimension * (dimension + 1) / 2;

        ExpectedEnvelope envelope = new ExpectedEnvelope(design, lookahead);
        BeliefTable beliefs = new BeliefTable(design.channel());
        lastTerm = envelope.terms() - 1;
        rowLength = constantAt + 1 + 2 * envelope.terms();
        tabulated = Math.min(beliefs.rows, MAX_TABULATED_ENTRIES / rowLength);
        rows = new double[(channelStates + tabulated) * rowLength];
        fillStates(new ExpectedSize(design, lookahead), envelope);
        fillBeliefs(beliefs);
        if (!Arrays.stream(rows).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("the look-ahead function overflows: D is too large for this plant");
        }
    }

    /**
     * Returns G.
     *
     * @param estimate x̂
     * @param error z
     * @param envelope N, the size from which the envelope decays, as of this tick
     * @param belief p
     */
    public double value(double[] estimate, double[] error, double envelope, double[] belief) {
        double[] xi = DoubleStream.concat(Arrays.stream(estimate), Arrays.stream(error))
                .toArray();
        int term = term(ticksAboveBound(envelope));
        double sum = 0;
        for (int i = 0; i < channelStates; i++) {
            sum += belief[i] * onRow(i, xi, envelope, term);
        }
        return sum;
    }

    /** Returns G without allocating, given ξ = (x̂, z) and how many ticks the envelope stays above B. */
    double value(double[] xi, double envelope, long ticksAboveBound, Belief belief) {
        int term = term(ticksAboveBound);
        int row = belief.row();
        if (row != Belief.UNTABULATED && row < tabulated) {
            return onRow(channelStates + row, xi, envelope, term);
        }
        double sum = 0;
        for (int i = 0; i < channelStates; i++) {
            sum += belief.probability(i) * onRow(i, xi, envelope, term);
        }
        return sum;
    }

    /** Returns ⌈ln(N/B) / ln(1/c²)⌉, or 0 if N ≤ B. This logarithm is plain Java, so its bits are the same anywhere. */
    long ticksAboveBound(double envelope) {
        return envelope <= bound
                ? 0
                : (long) Math.ceil(Math.min(1e18, (FastMath.log(envelope) - logBound) * ticksPerLog));
    }

    /** Returns m = μ − D. */
    private int term(long ticksAboveBound) {
        return Math.max(0, Math.min(lastTerm, (int) Math.min(Integer.MAX_VALUE, ticksAboveBound) - lookahead));
    }

    // G = ξᵀ V ξ + s − B f(1) − N (g(c²) − f(c²))
    private double onRow(int row, double[] xi, double envelope, int term) {
        int start = row * rowLength;
        int terms = start + constantAt + 1 + 2 * term;
        return quadratic(start, xi) + (rows[start + constantAt] - rows[terms] - envelope * rows[terms + 1]);
    }

    private double quadratic(int start, double[] xi) {
        if (dimension == 2) {
            return xi[0] * (rows[start] * xi[0] + rows[start + 1] * xi[1]) + xi[1] * (rows[start + 2] * xi[1]);
        }
        double sum = 0;
        int at = start;
        for (int i = 0; i < dimension; i++) {
            double inner = 0;
            for (int j = i; j < dimension; j++) {
                inner += rows[at++] * xi[j];
            }
            sum += xi[i] * inner;
        }
        return sum;
    }

    private void fillStates(ExpectedSize size, ExpectedEnvelope envelope) {
        int at = 0;
        for (int state = 0; state < channelStates; state++) {
            Matrix v = size.quadratic(state);
            for (int i = 0; i < dimension; i++) {
                for (int j = i; j < dimension; j++) {
                    rows[at++] = i == j ? v.get(i, i) : v.get(i, j) + v.get(j, i);
                }
            }
            rows[at++] = size.constant(state);
            for (int term = 0; term <= lastTerm; term++) {
                rows[at++] = envelope.floor(term, state);
                rows[at++] = envelope.slope(term, state);
            }
        }
    }

    private void fillBeliefs(BeliefTable beliefs) {
        for (int row = 0; row < tabulated; row++) {
            int start = (channelStates + row) * rowLength;
            for (int state = 0; state < channelStates; state++) {
                double probability = beliefs.probability(row, state);
                for (int i = 0; i < rowLength; i++) {
                    rows[start + i] += probability * rows[state * rowLength + i];
                }
            }
        }
    }
}
