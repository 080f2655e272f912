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
    private static final double NEGLIGIBLE = 1e-17;

    /** For each m and state: B f(1) = B Σ Ω(w) over w ≥ μ. */
    private final List<double[]> floor = new ArrayList<>();

    /** For each m and state: g(c²) − f(c²) = Σ Ω(w) c²ʷ over w < μ. */
    private final List<double[]> slope = new ArrayList<>();

    ExpectedEnvelope(Design design, int lookahead) {
        Channel channel = design.channel();
        Objective objective = design.objective();
        int n = channel.states();
        Matrix silence = channel.whenSilent().power(lookahead).transposed();
        Matrix back = channel.afterDrop().transposed();

        // Rows of dᵀ Kᵐ, and of dᵀ (I − K)⁻¹ Kᵐ = 1ᵀ Kᵐ, since a reception is certain in the end.
        Matrix arrives = channel.delivery();
        Matrix pending = arrives.plus(channel.drop());
        Matrix sum = Matrix.zero(n, 1);
        for (int m = 0; ; m++) {
            floor.add(silence.times(pending).times(objective.bound()).entries());
            slope.add(sum.entries());
            long wait = (long) lookahead + m;
            if (pending.largestEntry() < NEGLIGIBLE || objective.decayed(Double.MAX_VALUE, wait) <= objective.bound()) {
                return;
            }
            if (m * n > MAX_ENTRIES) {
                throw new IllegalArgumentException(
                        "bursts this long, with a rate this near 1, need too large a table for the look-ahead trigger");
            }
            sum = sum.plus(silence.times(arrives).times(objective.decayed(1, wait)));
            arrives = back.times(arrives);
            pending = back.times(pending);
        }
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
