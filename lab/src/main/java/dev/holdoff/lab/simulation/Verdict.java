package dev.holdoff.lab.simulation;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.holdoff.model.Design;
import dev.holdoff.model.analysis.ConstantSending;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;

/** Whether the mean square stays under its envelope on all ticks at once. docs/designing.md gives the reasoning. */
public enum Verdict {
    MET,
    VIOLATED,
    UNDECIDED;

    /** The chance of a wrong "met" that the tests are designed for, and likewise of a wrong "violated". */
    public static final double RISK = 0.01;

    /**
     * The skewness of a size that "met" allows for. A squared Gaussian has 2.8 and a squared Laplace variable 6.6, and bursts
     * of drops add to that. The runs' own skewness would not do: it is lowest just when they have missed the tail.
     */
    private static final double SKEWNESS = 16;

    /** With fewer runs, a mean of squares is too far from normal for a t test. */
    private static final int LEAST_RUNS = 30;

    private static final double ENVELOPE = 1 + 1e-12;

    public static Verdict on(Design design, Ensemble ensemble) {
        int ticks = ensemble.ticks();
        long runs = ensemble.runs();
        // Any tick can raise a false alarm, so the two tests for a violation share the risk out over the ticks.
        double riskPerTest = RISK / 2 / ticks;
        if (cappedMeanIsTooHigh(ensemble, riskPerTest)) {
            return VIOLATED;
        }
        if (runs < LEAST_RUNS) {
            return UNDECIDED;
        }
        TDistribution t = new TDistribution((double) runs - 1);
        if (!everyTickIsUnder(ensemble, t.inverseCumulativeProbability(riskPerTest), true)) {
            return VIOLATED;
        }
        // "Met" needs every tick to pass, so it is wrong only if a violated tick does: the risk needs no sharing out.
        return everyTickIsUnder(ensemble, upperLimit(t, runs), false) && !tailsMayHideViolation(design)
                ? MET
                : UNDECIDED;
    }

    /**
     * Returns whether rare bursts, which the runs may not hold, are known to matter: the tails are heavy, and the exact mean
     * size of constant sending settles above the bound, or nowhere.
     */
    public static boolean tailsMayHideViolation(Design design) {
        return design.heavyTails()
                && !(design.meanSquareStable()
                        && ConstantSending.settledBound(design)
                                <= design.objective().bound());
    }

    /** Returns the upper limit in standard errors: Student's, plus the Cornish-Fisher term γ (2z² + 1) / (6 √n). */
    private static double upperLimit(TDistribution t, long runs) {
        double z = -new NormalDistribution().inverseCumulativeProbability(RISK);
        return -t.inverseCumulativeProbability(RISK) + SKEWNESS * (2 * z * z + 1) / (6 * Math.sqrt((double) runs));
    }

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static boolean everyTickIsUnder(Ensemble ensemble, double standardErrors, boolean ifUndefined) {
        Moments relative = ensemble.tally.relativeSize;
        return IntStream.rangeClosed(1, ensemble.ticks())
                .mapToDouble(k -> relative.mean(k) + standardErrors * relative.standardError(k))
                .allMatch(limit -> Double.isFinite(limit) ? limit <= ENVELOPE : ifUndefined);
    }

    /**
     * Where one run dwarfs the rest, the standard error is as large as the mean and a t test sees nothing. Sizes capped
     * at C have a mean no larger, and Bernstein's inequality bounds theirs: P(mean > 1 + t) ≤ exp(−n t² / (2C + 2Ct/3)).
     */
    private static boolean cappedMeanIsTooHigh(Ensemble ensemble, double risk) {
        double runs = (double) ensemble.runs();
        double k = -StrictMath.log(risk) * Tally.CAP / runs;
        double limit = 1 + k / 3 + Math.sqrt(k * k / 9 + 2 * k);
        return Arrays.stream(ensemble.tally.capped).anyMatch(sum -> sum / runs > limit);
    }
}
