package dev.holdoff.lab.simulation;

import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.jspecify.annotations.Nullable;

/** The confidence limits of each tick's mean size. docs/method.md gives the reasoning. */
final class Estimates {
    /**
     * The skewness of a size that the limits allow for. A squared Gaussian has 2.8 and a squared Laplace variable 6.6, and bursts
     * of drops add to that. The runs' own skewness would not do: it is lowest just when they have missed the tail.
     */
    private static final double SKEWNESS = 16;

    /** With fewer runs, a mean of squares is too far from normal for a t test. */
    private static final int LEAST_RUNS = 30;

    /**
     * Beside the control variate, the plain mean allows for undrawn runs too, but only of this many envelopes each. It serves on
     * the ticks where total silence would take the state far beyond what a trigger allows.
     */
    private static final double UNSEEN_SIZE = 2;

    private final Tally tally;
    private final ExactMeans exact;
    private final @Nullable ControlVariate variate;
    private final Widths whole;
    private final Widths halved;

    /**
     * How far a one-sided limit lies from a mean.
     *
     * @param student Student's point, in standard errors
     * @param skewed that and the Cornish-Fisher term γ (2z² + 1) / (6 √n)
     * @param unseen the chance of a kind of run that all n runs may have missed: (1 − p)ⁿ ≤ risk from p = ln(1/risk) / n on
     */
    private record Width(double student, double skewed, double unseen) {
        static Width of(long runs, double risk) {
            if (runs < LEAST_RUNS) {
                return new Width(Double.NaN, Double.NaN, Double.NaN);
            }
            double n = (double) runs;
            double t = -new TDistribution(n - 1).inverseCumulativeProbability(risk);
            double z = new NormalDistribution().inverseCumulativeProbability(risk);
            return new Width(t, t + SKEWNESS * (2 * z * z + 1) / (6 * Math.sqrt(n)), -StrictMath.log(risk) / n);
        }
    }

    private record Widths(Width below, Width above) {}

    Estimates(Tally tally) {
        this.tally = tally;
        exact = new ExactMeans(tally.loop);
        variate = tally.variate;
        whole = widths(1);
        // Taking the better of two estimates gives each a chance to be wrong, so each gets half of the risk.
        halved = variate == null ? whole : widths(0.5);
    }

    /** "Met" needs every tick to pass, so it is wrong only if a violated tick does: its risk needs no sharing out over ticks. */
    private Widths widths(double share) {
        long runs = tally.steadySize.count();
        return new Widths(Width.of(runs, share * Verdict.riskOfEachAlarm(tally)), Width.of(runs, share * Verdict.RISK));
    }

    Estimate at(int tick) {
        double known = exact.at(tick);
        if (!Double.isNaN(known)) {
            return Estimate.exact(known / tally.envelope[tick]);
        }
        return variate == null || tick > variate.lastTick()
                ? plain(tick, whole, 0)
                : plain(tick, halved, halved.above().unseen() * unseenSize(tick))
                        .and(fromTwin(tick, variate.twinMean(tick) / tally.envelope[tick]));
    }

    /** Returns a tick past which every estimate is the plain mean. */
    int lastRefinedTick() {
        return Math.max(exact.lastTick(), variate == null ? 0 : variate.lastTick());
    }

    private double unseenSize(int tick) {
        return tally.largestDifference[tick] < UNSEEN_SIZE ? tally.largestDifference[tick] : UNSEEN_SIZE;
    }

    private Estimate plain(int tick, Widths widths, double allowance) {
        double error = tally.relativeSize.standardError(tick);
        return Estimate.within(
                Estimate.Method.PLAIN,
                tally.relativeSize.mean(tick),
                error,
                widths.below().student() * error,
                widths.above().skewed() * error + allowance);
    }

    /**
     * A difference can be skewed either way. It is often 0 in most runs and large in a few, so a small standard error proves
     * nothing, and both limits also allow for runs that were not drawn, each with the largest difference that silence made.
     */
    private Estimate fromTwin(int tick, double twinMean) {
        double error = tally.difference.standardError(tick);
        double largest = tally.largestDifference[tick];
        return Estimate.within(
                Estimate.Method.CONTROL_VARIATE,
                twinMean + tally.difference.mean(tick),
                error,
                halved.below().skewed() * error + halved.below().unseen() * largest,
                halved.above().skewed() * error + halved.above().unseen() * largest);
    }
}
