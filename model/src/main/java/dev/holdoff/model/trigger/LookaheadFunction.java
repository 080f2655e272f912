package dev.holdoff.model.trigger;

import dev.holdoff.model.Design;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Vectors;
import dev.holdoff.model.batch.BeliefTable;
import dev.holdoff.model.batch.InformationBatch;
import dev.holdoff.model.batch.Rows;
import dev.holdoff.model.batch.RunSet;
import dev.holdoff.model.batch.VectorBatch;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The look-ahead function G: how far the state is expected to be above its envelope at the next reception, if the
 * sensor holds off for D ticks and then sends until a sample arrives. It is immutable, and serves any number of runs.
 *
 * <p>G is linear in the belief. So there is a row of coefficients for each channel state, and after these a row for each
 * of the beliefs that usually occur. A row has the upper triangle of V, and two numbers for each of the envelope's terms.
 */
public final class LookaheadFunction {
    private static final int MAX_TABULATED_ENTRIES = 1 << 19;

    private final int lookahead;

    private final double logBound;
    private final double ticksPerLog;
    private final int channelStates;
    private final int dimension;
    private final int rowLength;
    private final int lastTerm;
    private final int beliefRows;
    private final int tabulated;
    private final double[] rows;

    /** The pairs s − B f(1) and g(c²) − f(c²), by term and then by row. Few terms are in use at a time, so they stay in the cache. */
    private final double[] pairs;

    /**
     * Computes every coefficient of G.
     *
     * @param design the design of the loop
     * @param lookahead D, the horizon in ticks
     * @throws IllegalArgumentException if D is below 1, the channel is too lossy for the plant, G overflows, or the
     *     table of coefficients would be too large
     */
    public LookaheadFunction(Design design, int lookahead) {
        if (lookahead < 1 || !design.lookaheadExists()) {
            throw new IllegalArgumentException("the look-ahead function needs D ≥ 1 and a² ρ(K) < 1");
        }
        this.lookahead = lookahead;

        logBound = StrictMath.log(design.objective().bound());
        ticksPerLog = -0.5 / StrictMath.log(design.objective().rate());
        channelStates = design.channel().states();
        dimension = 2 * design.plant().states();
        rowLength = dimension * (dimension + 1) / 2;

        ExpectedEnvelope envelope = new ExpectedEnvelope(design, lookahead);
        BeliefTable beliefs = new BeliefTable(design.channel());
        lastTerm = envelope.terms() - 1;
        beliefRows = beliefs.rows;
        tabulated = Math.min(beliefs.rows, MAX_TABULATED_ENTRIES / (rowLength + 1 + 2 * envelope.terms()));
        rows = new double[(channelStates + tabulated) * rowLength];
        pairs = new double[2 * (channelStates + tabulated) * envelope.terms()];
        fill(new ExpectedSize(design, lookahead), envelope, beliefs);
        if (!finite(rows) || !finite(pairs)) {
            throw new IllegalArgumentException("the look-ahead function overflows: D is too large for this plant");
        }
    }

    /**
     * {@return G, in units of size} The trigger sends once it is 0 or more.
     *
     * @param estimate x̂, with one entry for each state
     * @param error z = x − x̂, with one entry for each state
     * @param envelope N, the size from which the envelope decays, as of this tick
     * @param belief p, the probability of each channel state
     */
    public double value(double[] estimate, double[] error, double envelope, double[] belief) {
        return onBelief(belief, estimate, error, envelope, term(ticksAboveBound(envelope)));
    }

    /**
     * {@return G for a plant with one state and a tabulated belief, in units of size} It checks none of its arguments.
     *
     * @param estimate x̂
     * @param error z = x − x̂
     * @param envelope N, the size from which the envelope decays, as of this tick
     * @param ticksAboveBound {@link #ticksAboveBound} of N
     * @param belief γ + n t, for the belief that follows an acknowledgement in channel state γ (from 0) and t silent
     *     ticks, on a channel with n states; it must be below {@link #tabulatedBeliefs}
     */
    public double value(double estimate, double error, double envelope, long ticksAboveBound, int belief) {
        return onRow(
                channelStates + belief, new double[] {estimate}, new double[] {error}, envelope, term(ticksAboveBound));
    }

    /**
     * {@return G for a plant with four states and a tabulated belief}
     *
     * @param x0 the first entry of x̂
     * @param x1 its second
     * @param x2 its third
     * @param x3 its fourth
     * @param z0 the first entry of the error z
     * @param z1 its second
     * @param z2 its third
     * @param z3 its fourth
     * @param envelope the envelope's decaying part on this tick
     * @param ticksAboveBound the ticks for which that stays above the bound
     * @param belief the belief's number, below {@link #tabulatedBeliefs}
     */
    public double valueOfFour(
            double x0,
            double x1,
            double x2,
            double x3,
            double z0,
            double z1,
            double z2,
            double z3,
            double envelope,
            long ticksAboveBound,
            int belief) {
        return onRow(
                channelStates + belief,
                new double[] {x0, x1, x2, x3},
                new double[] {z0, z1, z2, z3},
                envelope,
                term(ticksAboveBound));
    }

    /** {@return the number of beliefs whose coefficients are precomputed} */
    public int tabulatedBeliefs() {
        return tabulated;
    }

    /**
     * {@return N one tick later, in units of size} Over 1,000 ticks after N fell to B it is set to 0: G no longer
     * depends on it, and arithmetic on subnormal numbers is slow.
     *
     * @param envelope N, the size from which the envelope decays
     * @param rateSquared c²
     * @param ticksAboveBound the ticks until N falls to B, negative once it has
     */
    public static double decay(double envelope, double rateSquared, long ticksAboveBound) {
        return ticksAboveBound < -1000 ? 0 : envelope * rateSquared;
    }

    /** Works out G for all the runs of a batch, by the sums of {@link #quadratic} in the same order. */
    final class ForBatch {
        private final int[] starts;
        private final int[] pairStarts;
        private final RunSet others;
        private final double[] ofEstimate;
        private final double[] ofError;

        ForBatch(int runs) {
            starts = new int[runs];
            pairStarts = new int[runs];
            others = new RunSet(runs);
            ofEstimate = new double[runs];
            ofError = new double[runs];
        }

        /** Writes G, but for some runs, whose values are left meaningless. */
        void values(InformationBatch now, RunSet except, double[] envelopes, int[] ticksAboveBound, double[] values) {
            locate(now.beliefs.rows(), ticksAboveBound);
            quadratics(now.estimate, now.error, values);
            finish(now.error.row(now.error.entries() - 1), envelopes, values);
            others.clear();
            others.addAll(now.beliefs.offTable());
            // This table may end before that of the beliefs.
            for (int run = 0; tabulated < beliefRows && run < starts.length; run++) {
                if (now.beliefs.row(run) >= tabulated) {
                    others.add(run);
                }
            }
            others.removeAll(except);
            for (int place = 0; place < others.size(); place++) {
                int run = others.get(place);
                values[run] = onBelief(
                        now.beliefs.of(run),
                        now.estimate.vector(run),
                        now.error.vector(run),
                        envelopes[run],
                        term(ticksAboveBound[run]));
            }
        }

        private void locate(int[] beliefs, int[] ticksAboveBound) {
            for (int run = 0; run < starts.length; run++) {
                starts[run] = channelStates + Rows.least(beliefs[run], tabulated - 1);
            }
            for (int run = 0; run < starts.length; run++) {
                pairStarts[run] = Rows.least(lastTerm, Rows.positivePart(ticksAboveBound[run] - lookahead));
            }
            for (int run = 0; run < starts.length; run++) {
                pairStarts[run] = pairStart(starts[run], pairStarts[run]);
                starts[run] *= rowLength;
            }
        }

        /** Adds the last term of ξᵀ V ξ, and then the rest of G. */
        private void finish(double[] lastError, double[] envelopes, double[] values) {
            for (int run = 0; run < starts.length; run++) {
                double z = lastError[run];
                values[run] = values[run]
                        + z * (rows[starts[run] + rowLength - 1] * z)
                        + rest(pairStarts[run], envelopes[run]);
            }
        }

        /** Writes ξᵀ V ξ but for its last term. */
        private void quadratics(VectorBatch estimate, VectorBatch error, double[] sums) {
            int n = error.entries();
            int at = 0;
            Arrays.fill(sums, 0);
            for (int i = 0; i < n; i++) {
                estimate.dot(i, rows, starts, at, ofEstimate);
                error.dot(0, rows, starts, at + n - i, ofError);
                Rows.addProduct(estimate.row(i), ofEstimate, ofError, sums);
                at += 2 * n - i;
            }
            for (int i = 0; i < n - 1; i++) {
                error.dot(i, rows, starts, at, ofError);
                Rows.addProduct(error.row(i), ofError, sums);
                at += n - i;
            }
        }
    }

    private double onBelief(double[] belief, double[] estimate, double[] error, double envelope, int term) {
        double sum = 0;
        for (int i = 0; i < channelStates; i++) {
            sum += belief[i] * onRow(i, estimate, error, envelope, term);
        }
        return sum;
    }

    /**
     * {@return the ticks until N falls to B: ⌈ln(N/B) / ln(1/c²)⌉, which is 0 or less if N ≤ B} Rounding in the
     * logarithm matters only where the envelope meets B exactly, and there both results give the same G.
     *
     * @param envelope N, in units of size
     */
    public long ticksAboveBound(double envelope) {
        return (long) ticksToBound(envelope);
    }

    /** The same before it is cast, so that a caller can cast it to an int. */
    double ticksToBound(double envelope) {
        double positive = envelope + Double.MIN_NORMAL;
        double rough = (RoughLog.of(positive) - logBound) * ticksPerLog;
        double ticks = Math.ceil(rough);
        boolean sure = envelope >= 0
                && envelope <= Double.MAX_VALUE
                && Math.abs(ticks - rough - 0.5) < 0.5 - RoughLog.ERROR * ticksPerLog;
        return sure ? ticks : Math.ceil((Math.log(positive) - logBound) * ticksPerLog);
    }

    /** Returns m = μ − D. */
    private int term(long ticksAboveBound) {
        return (int) Math.max(0, Math.min(lastTerm, ticksAboveBound - lookahead));
    }

    // G = ξᵀ V ξ + s − B f(1) − N (g(c²) − f(c²))
    private double onRow(int row, double[] estimate, double[] error, double envelope, int term) {
        return quadratic(row * rowLength, estimate, error) + rest(pairStart(row, term), envelope);
    }

    private int pairStart(int row, int term) {
        return 2 * (term * (channelStates + tabulated) + row);
    }

    private double rest(int pairStart, double envelope) {
        return pairs[pairStart] - envelope * pairs[pairStart + 1];
    }

    private double quadratic(int start, double[] estimate, double[] error) {
        int n = error.length;
        double sum = 0;
        int at = start;
        for (int i = 0; i < n; i++) {
            sum += estimate[i] * (tail(at, estimate, i) + tail(at + n - i, error, 0));
            at += 2 * n - i;
        }
        for (int i = 0; i < n; i++) {
            sum += error[i] * tail(at, error, i);
            at += n - i;
        }
        return sum;
    }

    /** Returns the product of the coefficients from {@code at} with the vector's entries from {@code first}. */
    private double tail(int at, double[] vector, int first) {
        return Vectors.dot(rows, at, vector, first, vector.length - first);
    }

    private static boolean finite(double[] numbers) {
        return Arrays.stream(numbers).allMatch(Double::isFinite);
    }

    private void fill(ExpectedSize size, ExpectedEnvelope envelope, BeliefTable beliefs) {
        int at = 0;
        for (int state = 0; state < channelStates; state++) {
            Matrix v = size.quadratic(state);
            for (int i = 0; i < dimension; i++) {
                for (int j = i; j < dimension; j++) {
                    rows[at++] = i == j ? v.get(i, i) : v.get(i, j) + v.get(j, i);
                }
            }
        }
        for (; at < rows.length; at++) {
            int entry = at % rowLength;
            rows[at] = mean(beliefs, at / rowLength, state -> rows[state * rowLength + entry]);
        }
        for (int row = 0; row < channelStates + tabulated; row++) {
            double constant = mean(beliefs, row, size::constant);
            for (int each = 0; each <= lastTerm; each++) {
                int term = each;
                pairs[pairStart(row, term)] = constant - mean(beliefs, row, state -> envelope.floor(term, state));
                pairs[pairStart(row, term) + 1] = mean(beliefs, row, state -> envelope.slope(term, state));
            }
        }
    }

    /** Returns a row's coefficient from those of the channel's states. */
    private double mean(BeliefTable beliefs, int row, IntToDoubleFunction ofState) {
        if (row < channelStates) {
            return ofState.applyAsDouble(row);
        }
        double sum = 0;
        for (int state = 0; state < channelStates; state++) {
            sum += beliefs.probability(row - channelStates, state) * ofState.applyAsDouble(state);
        }
        return sum;
    }
}
