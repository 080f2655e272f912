package dev.holdoff.lab.simulation;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;

/** Whether the mean square stays under its envelope on all ticks at once. docs/designing.md gives the reasoning. */
public enum Verdict {
    MET,
    VIOLATED,
    UNDECIDED;

    /** The most that the chance of a wrong "met" may be, and likewise of a wrong "violated". */
    public static final double RISK = 0.01;

    /** With fewer runs, a mean of squares is too far from normal for a t test. */
    private static final int LEAST_RUNS = 30;

    private static final double ENVELOPE = 1 + 1e-12;

    public static Verdict on(Ensemble ensemble) {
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
        return everyTickIsUnder(ensemble, -t.inverseCumulativeProbability(RISK), false) ? MET : UNDECIDED;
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
