package dev.holdoff.model.analysis;

import dev.holdoff.model.Channel;
import dev.holdoff.model.Design;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.internal.solve.Lyapunov;
import java.util.Arrays;
import java.util.List;

/** A channel in the long run, from its initial state, when a packet is sent on every tick. */
public final class ConstantSending {
    private static final int SQUARINGS = 56;
    private static final double NEGLIGIBLE = 1e-15;

    private final Channel channel;
    private final Matrix distribution;

    /** P₁ diag(d) π: the chance of a delivery, and the state after it. */
    private final Matrix afterDelivery;

    public ConstantSending(Channel channel) {
        this.channel = channel;
        // (I + P₁)/2 has the time averages of P₁ as its limit, even if that is periodic or has several classes.
        Matrix moves =
                Matrix.identity(channel.states()).plus(channel.whenSending()).times(0.5);
        for (int round = 0; round < SQUARINGS; round++) {
            moves = normalised(moves.times(moves));
        }
        distribution = moves.block(0, channel.initialState(), channel.states(), 1);
        afterDelivery = channel.whenSending()
                .times(Matrix.diagonal(channel.delivery().entries()))
                .times(distribution);
    }

    /**
     * Returns the mean size at which a loop settles, for a design whose look-ahead function exists. A tick's noise stays in
     * the error until the next reception, and then decays by Ā. So from channel state i it adds up to tr(V[i] Σ), where
     * V[i] = W + d[i] H + Σⱼ K[j][i] Aᵀ V[j] A and H = Āᵀ (W + H) Ā.
     */
    public static double meanSize(Design design) {
        Channel channel = design.channel();
        Matrix w = design.objective().weight();
        Matrix closedLoop = design.feedback().closedLoop();
        Matrix h = Lyapunov.solve(closedLoop, w.congruence(closedLoop));
        List<Matrix> v = Lyapunov.coupled(
                Arrays.stream(channel.delivery().entries())
                        .mapToObj(d -> w.plus(h.times(d)))
                        .toList(),
                channel.afterDrop(),
                design.plant().a(),
                design.growth());
        return dot(
                new ConstantSending(channel).distribution,
                Matrix.column(v.stream()
                        .mapToDouble(each ->
                                each.times(design.plant().noiseVariance()).trace())
                        .toArray()));
    }

    /** Returns e·π. */
    public double lossRate() {
        double rate = dot(channel.drop(), distribution);
        return rate < NEGLIGIBLE ? 0 : rate;
    }

    /** Returns the mean length of a burst of drops: NaN if there are none, and infinite if one can last for ever. */
    public double meanBurst() {
        if (lossRate() == 0) {
            return Double.NaN;
        }
        double starts = dot(channel.drop(), afterDelivery);
        return starts < NEGLIGIBLE * lossRate() ? Double.POSITIVE_INFINITY : lossRate() / starts;
    }

    /** Returns, for each k from 1 to the longest, the share of bursts of k drops or more: 1ᵀ Kᵏ v / e·v. */
    public double[] burstsOfAtLeast(int longest) {
        double[] shares = new double[longest];
        Matrix afterDrop = channel.afterDrop();
        Matrix going = afterDelivery;
        for (int k = 0; k < longest; k++) {
            shares[k] = dot(channel.drop(), going) / dot(channel.drop(), afterDelivery);
            going = afterDrop.times(going);
        }
        return shares;
    }

    private static double dot(Matrix a, Matrix b) {
        return a.transposed().times(b).get(0, 0);
    }

    /** Rounding in a column's sum would otherwise double with each squaring. */
    private static Matrix normalised(Matrix moves) {
        double[][] columns = new double[moves.columns()][];
        Arrays.setAll(columns, moves.transposed()::row);
        for (double[] column : columns) {
            double sum = Arrays.stream(column).sum();
            Arrays.setAll(column, i -> column[i] < 1e-150 ? 0 : column[i] / sum);
        }
        return Matrix.of(columns).transposed();
    }
}
