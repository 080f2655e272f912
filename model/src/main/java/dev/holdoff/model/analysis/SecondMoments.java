package dev.holdoff.model.analysis;

import dev.holdoff.model.Channel;
import dev.holdoff.model.Design;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.design.Lyapunov;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The exact second moments of a loop that sends on every tick, from one tick to the next. The error z has mean zero and is
 * uncorrelated with the estimate x̂, so with X = E[x̂ x̂ᵀ], Z[i] = E[z zᵀ; channel in state i] and the channel's distribution π:
 *
 * <pre>
 * X    ← Ā (X + Σᵢ d[i] Z[i]) Āᵀ
 * Z[j] ← Σᵢ K[j][i] A Z[i] Aᵀ + (P₁π)[j] Σ
 * </pre>
 */
final class SecondMoments {
    private final Design design;
    private final Channel channel;
    private final Matrix delivery;
    private final Matrix afterDropTransposed;
    private Matrix distribution;
    private Matrix estimate;
    private List<Matrix> errors;

    private SecondMoments(Design design, Matrix distribution) {
        this.design = design;
        this.distribution = distribution;
        channel = design.summableChannel();
        delivery = channel.delivery();
        afterDropTransposed = channel.afterDrop().transposed();
        estimate = Matrix.zero(design.plant().states(), design.plant().states());
        errors = Collections.nCopies(channel.states(), estimate);
    }

    /**
     * Returns the moments that repeat after a period, on a tick on which the channel has a distribution that does too. What
     * one period adds to zero moments is the constant term of a Lyapunov equation, first for Z and then for X.
     */
    static SecondMoments periodic(Design design, Matrix distribution, int period) {
        SecondMoments moments = new SecondMoments(design, distribution);
        Matrix zero = moments.estimate;
        moments.advance(period);
        // K is multiplied by the growth and A divided by its root, so that the powers of A do not overflow.
        moments.errors = Lyapunov.coupled(
                moments.errors,
                moments.afterDropTransposed.times(design.growth()).power(period),
                design.plant()
                        .a()
                        .times(1 / Math.sqrt(design.growth()))
                        .transposed()
                        .power(period),
                1);
        moments.estimate = zero;
        moments.advance(period);
        moments.estimate =
                Lyapunov.solve(design.feedback().closedLoop().transposed().power(period), moments.estimate);
        return moments;
    }

    /** Returns E[xᵀWx] = tr(W (X + Σᵢ Z[i])). */
    double meanSize() {
        return design.objective()
                .weight()
                .times(errors.stream().reduce(estimate, Matrix::plus))
                .trace();
    }

    void step() {
        for (int i = 0; i < errors.size(); i++) {
            estimate = estimate.plus(errors.get(i).times(delivery.get(i, 0)));
        }
        estimate = estimate.congruence(design.feedback().closedLoop().transposed());
        distribution = channel.whenSending().times(distribution);
        List<Matrix> carried = Lyapunov.stepBack(
                errors, afterDropTransposed, design.plant().a().transposed());
        errors = IntStream.range(0, carried.size())
                .mapToObj(
                        j -> carried.get(j).plus(design.plant().noiseVariance().times(distribution.get(j, 0))))
                .toList();
    }

    private void advance(int ticks) {
        for (int tick = 0; tick < ticks; tick++) {
            step();
        }
    }
}
