package dev.holdoff.model.analysis;

import dev.holdoff.model.Design;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/** What the published analysis says of an unstable plant with one state, whatever its channel. */
public final class ScalarBounds {
    final double aSquared;
    final double closedLoopSquared;
    final double rateSquared;
    final double bound;

    /** M̄ = M / (a² − 1), in units of size. */
    final double noise;

    /**
     * Prepares the analysis of a design.
     *
     * @param design the design, whose channel is not used
     * @throws IllegalArgumentException if {@link #covers} is false for it
     */
    public ScalarBounds(Design design) {
        if (!covers(design)) {
            throw new IllegalArgumentException("the published analysis covers unstable plants with one state only");
        }
        aSquared = design.growth();
        closedLoopSquared = design.feedback().closedLoop().power(2).get(0, 0);
        rateSquared = design.objective().rate() * design.objective().rate();
        bound = design.objective().bound();
        noise = design.objective()
                        .weight()
                        .times(design.plant().noiseVariance())
                        .trace()
                / (aSquared - 1);
    }

    /**
     * {@return whether the published analysis applies: the plant has one state and is unstable}
     *
     * @param design the design
     */
    public static boolean covers(Design design) {
        return design.plant().states() == 1 && design.growth() > 1;
    }

    /**
     * {@return H(w, y) = ā²ʷ y + M̄ (a²ʷ − 1) − max(c²ʷ y, B), in units of size} This is the expected excess of x² over
     * the envelope if nothing more is received.
     *
     * @param w the ticks since the last reception
     * @param y the size x² that was received
     */
    public double h(double w, double y) {
        return StrictMath.pow(closedLoopSquared, w) * y
                + noise * (StrictMath.pow(aSquared, w) - 1)
                - Math.max(StrictMath.pow(rateSquared, w) * y, bound);
    }

    /**
     * {@return the necessary bound B₀ = M̄ ln(a²) / ln(c²/ā²), in units of size} With B below it, no trigger can keep H
     * ≤ 0.
     */
    public double necessary() {
        return noise * StrictMath.log(aSquared) / StrictMath.log(rateSquared / closedLoopSquared);
    }

    /**
     * {@return the sufficient bound B*, in units of size} With B above it, H never turns negative again once it is
     * positive. It is infinite if it overflows.
     */
    public double sufficient() {
        double necessary = necessary();
        if (necessary == 0) {
            return 0;
        }
        UnivariateFunction excess = this::relativeF;
        double low = StrictMath.log(necessary);
        if (excess.value(low) <= 0) {
            return necessary;
        }
        double high = low + 1;
        while (excess.value(high) > 0) {
            high += high - low;
            if (high > 2 * StrictMath.log(Double.MAX_VALUE)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return StrictMath.exp(new BrentSolver(1e-15, 1e-14, 0).solve(1000, excess, low, high));
    }

    // F(B) = ā²ʷ U + M̄ (a²ʷ − 1) − B, with w = (ln B + p₄) / p₂ and U = exp(p₃p₄/p₂) B^(p₁/p₂).
    // This is F(B) / B as a function of ln B, which cannot overflow.
    private double relativeF(double logB) {
        double logA = StrictMath.log(aSquared);
        double logClosed = StrictMath.log(closedLoopSquared);
        double p1 = logA - logClosed;
        double p3 = -StrictMath.log(rateSquared);
        double p2 = p1 - p3;
        double p4 = StrictMath.log(-logClosed / (noise * logA));
        double w = (logB + p4) / p2;
        double logU = (p3 * p4 + p1 * logB) / p2;
        return StrictMath.exp(w * logClosed + logU - logB)
                + noise * (StrictMath.exp(w * logA - logB) - StrictMath.exp(-logB))
                - 1;
    }
}
