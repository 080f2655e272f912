package dev.holdoff.model.trigger;

import dev.holdoff.model.Channel;
import dev.holdoff.model.Design;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Objective;
import java.util.ArrayList;
import java.util.List;

/**
 * The expected envelope at the next reception, E[max(c²ʷ N, B)] = B f(1) + N (g(c²) − f(c²)), for each channel state
 * and each m = μ − D. The terms end where the rest of Ω is below rounding, or where no finite N could reach them.
 */
final class ExpectedEnvelope {
    private static final int MAX_ENTRIES = 1 << 22;
    private static final int ORDINARY_TERMS = 1 << 10;
    private static final double NEGLIGIBLE = 1e-17;

    /** For each m and state: B f(1) = B Σ Ω(w) over w ≥ μ. */
    private final List<double[]> floor = new ArrayList<>();

    /** For each m and state: g(c²) − f(c²) = Σ Ω(w) c²ʷ over w < μ. */
    private final List<double[]> slope = new ArrayList<>();

    ExpectedEnvelope(Design design, int lookahead) {
        Channel channel = design.summableChannel();
        Objective objective = design.objective();
        int n = channel.states();
        Matrix silence = channel.whenSilent().power(lookahead).transposed();
        Matrix back = channel.afterDrop().transposed();

        // Rows of dᵀ Kᵐ, and of dᵀ (I − K)⁻¹ Kᵐ = 1ᵀ Kᵐ, since a reception is certain in the end.
        double[] arrives = channel.delivery().entries();
        double[] pending = channel.delivery().plus(channel.drop()).entries();
        double[] sum = new double[n];
        for (int m = 0; ; m++) {
            floor.add(scaled(silence, pending, objective.bound()));
            slope.add(sum);
            long wait = (long) lookahead + m;
            if (ends(pending, objective, wait)) {
                return;
            }
            if (m == ORDINARY_TERMS) {
                // One matrix power tells whether the table will fit, so that a design is refused before it fills
                // memory.
                int more = Math.max(0, MAX_ENTRIES / n - m);
                if (!ends(scaled(back.power(more), pending, 1), objective, wait + more)) {
                    throw new IllegalArgumentException(
                            "bursts this long, with a rate this near 1, need too large a table for the look-ahead trigger");
                }
            }
            double[] next = scaled(silence, arrives, objective.decayed(1, wait));
            for (int i = 0; i < n; i++) {
                next[i] += sum[i];
            }
            sum = next;
            arrives = scaled(back, arrives, 1);
            pending = scaled(back, pending, 1);
        }
    }

    private static boolean ends(double[] pending, Objective objective, long wait) {
        double largest = 0;
        for (double each : pending) {
            largest = Math.max(largest, each);
        }
        return largest < NEGLIGIBLE || objective.decayed(Double.MAX_VALUE, wait) <= objective.bound();
    }

    private static double[] scaled(Matrix matrix, double[] vector, double factor) {
        double[] product = new double[vector.length];
        for (int i = 0; i < product.length; i++) {
            product[i] = matrix.rowTimes(i, vector) * factor;
        }
        return product;
    }

    int terms() {
        return floor.size();
    }

    double floor(int term, int channelState) {
        return floor.get(term)[channelState];
    }

    double slope(int term, int channelState) {
        return slope.get(term)[channelState];
    }
}
