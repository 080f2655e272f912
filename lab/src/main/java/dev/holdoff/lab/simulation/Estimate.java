package dev.holdoff.lab.simulation;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/**
 * What the verdict takes the mean size of one tick to be, in multiples of the envelope. A limit that the runs do not give is
 * infinite.
 *
 * @param method the one with the lowest upper limit, to which the mean and its standard error belong too
 * @param lower the highest lower limit of any method
 */
public record Estimate(Method method, double mean, double standardError, double lower, double upper) {
    /** How a mean was found. */
    public enum Method {
        EXACT,
        CONTROL_VARIATE,
        PLAIN;

        @JsonValue
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static Estimate exact(double mean) {
        return new Estimate(Method.EXACT, mean, 0, mean, mean);
    }

    static Estimate within(Method method, double mean, double standardError, double below, double above) {
        return new Estimate(
                method,
                mean,
                standardError,
                Double.isFinite(mean - below) ? mean - below : Double.NEGATIVE_INFINITY,
                Double.isFinite(mean + above) ? mean + above : Double.POSITIVE_INFINITY);
    }

    /** Returns the tighter limits of two estimates of the same mean. Their risks add up. */
    Estimate and(Estimate other) {
        Estimate best = other.upper < upper ? other : this;
        return new Estimate(best.method, best.mean, best.standardError, Math.max(lower, other.lower), best.upper);
    }
}
