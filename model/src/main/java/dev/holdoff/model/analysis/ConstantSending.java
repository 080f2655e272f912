package dev.holdoff.model.analysis;

import dev.holdoff.model.Channel;
import dev.holdoff.model.Design;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Objective;
import dev.holdoff.model.design.Lyapunov;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A channel in the long run, from its initial state, when a packet is sent on every tick. */
public final class ConstantSending {
    private static final int SQUARINGS = 56;
    private static final int LONGEST_PERIOD = 1000;
    private static final double NEGLIGIBLE = 1e-15;

    private final Channel channel;
    private final Matrix distribution;

    /** P₁ diag(d) π: the joint probability of a delivery and of each state after it. */
    private final Matrix afterDelivery;

    /**
     * Computes π, the long-run share of ticks that the channel spends in each state.
     *
     * @param channel the channel
     */
    public ConstantSending(Channel channel) {
        this.channel = channel;
        // (I + P₁)/2 has the time averages of P₁ as its limit, even if that is periodic or has several classes.
        distribution = limit(
                Matrix.identity(channel.states()).plus(channel.whenSending()).times(0.5), channel.initialState());
        afterDelivery = channel.whenSending()
                .times(Matrix.diagonal(channel.delivery().entries()))
                .times(distribution);
    }

    /**
     * {@return the steady-state mean of xᵀ W x, averaged over time, in units of size} A tick's noise stays in the error
     * until the next reception, and then decays by Ā. So from channel state i it adds up to tr(V[i] Σ), where V[i] = W
     * + d[i] H + Σⱼ K[j][i] Aᵀ V[j] A and H = Āᵀ (W + H) Ā.
     *
     * @param design a design that is {@linkplain Design#meanSquareStable mean-square stable}
     * @throws IllegalArgumentException if the series for V or H does not converge
     */
    public static double meanSize(Design design) {
        return dot(
                new ConstantSending(design.summableChannel()).distribution,
                Matrix.column(sizesPerNoise(design).stream()
                        .mapToDouble(each ->
                                each.times(design.plant().noiseVariance()).trace())
                        .toArray()));
    }

    /** Returns Σᵢ π[i] V[i], with which the mean size is tr(V Σ) for any noise Σ. */
    static Matrix sizePerNoise(Design design) {
        Matrix shares = new ConstantSending(design.summableChannel()).distribution;
        List<Matrix> v = sizesPerNoise(design);
        return IntStream.range(0, v.size())
                .mapToObj(i -> v.get(i).times(shares.get(i, 0)))
                .reduce(Matrix::plus)
                .orElseThrow();
    }

    private static List<Matrix> sizesPerNoise(Design design) {
        Channel channel = design.summableChannel();
        Matrix w = design.objective().weight();
        Matrix closedLoop = design.feedback().closedLoop();
        Matrix h = Lyapunov.solve(closedLoop, w.congruence(closedLoop));
        return Lyapunov.coupled(
                Arrays.stream(channel.delivery().entries())
                        .mapToObj(d -> w.plus(h.times(d)))
                        .toList(),
                channel.afterDrop(),
                design.plant().a(),
                design.growth());
    }

    /**
     * {@return the steady-state standard deviation of one state, in its own units} On a periodic channel it is the root of the
     * variance's average over time.
     *
     * @param design a design that is {@linkplain Design#meanSquareStable mean-square stable}
     * @param state the state's index, from 0
     * @throws IllegalArgumentException if the series for the second moments do not converge
     */
    public static double standardDeviation(Design design, int state) {
        return standardDeviation(EquivalentLoop.of(design), state);
    }

    /**
     * {@return the steady-state standard deviation of one true state of a loop with a filter or a delay, in its own units}
     *
     * @param loop a loop that is {@linkplain Design#meanSquareStable mean-square stable}
     * @param state the state's index, from 0
     * @throws IllegalArgumentException if the series for the second moments do not converge
     */
    public static double standardDeviation(EquivalentLoop loop, int state) {
        Design design = loop.original();
        double[] only = new double[design.plant().states()];
        only[state] = 1;
        Objective objective = design.objective();
        EquivalentLoop ofState = loop.with(new Objective(objective.rate(), objective.bound(), Matrix.diagonal(only)));
        return Math.sqrt(Math.max(0, meanSize(ofState.design()) + ofState.floor()));
    }

    /**
     * {@return the least bound B that the mean size stays under in steady state, in units of size} On a periodic
     * channel that is the mean size of the worst phase, and on any other it is {@link #meanSize}. It is NaN if the
     * channel's period is over 1,000 ticks.
     *
     * @param design a design that is {@linkplain Design#meanSquareStable mean-square stable}
     * @throws IllegalArgumentException if the series for the second moments do not converge
     */
    public static double settledBound(Design design) {
        int period = design.channel().period();
        if (period == 1) {
            return meanSize(design);
        }
        if (period > LONGEST_PERIOD) {
            return Double.NaN;
        }
        Matrix phase = limit(
                design.channel().whenSending().power(period), design.channel().initialState());
        SecondMoments moments = SecondMoments.periodic(design, phase, period);
        double worst = 0;
        for (int tick = 0; tick < period; tick++) {
            worst = Math.max(worst, moments.meanSize());
            moments.step();
        }
        return worst;
    }

    /** {@return e·π, the long-run probability that a packet is dropped} */
    public double lossRate() {
        double rate = dot(channel.drop(), distribution);
        return rate < NEGLIGIBLE ? 0 : rate;
    }

    /**
     * {@return the mean length of a burst of drops, in packets} It is NaN if there are none, and infinite if one can
     * last for ever.
     */
    public double meanBurst() {
        if (lossRate() == 0) {
            return Double.NaN;
        }
        double starts = dot(channel.drop(), afterDelivery);
        return starts < NEGLIGIBLE * lossRate() ? Double.POSITIVE_INFINITY : lossRate() / starts;
    }

    /**
     * {@return the share of bursts that have k drops or more, at index k − 1} It is 1ᵀ Kᵏ v / e·v with v = P₁ diag(d)
     * π, and NaN if no burst starts in the long run.
     *
     * @param longest the largest k, in packets
     */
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

    /** Returns the distribution that an aperiodic chain tends to from a state. */
    private static Matrix limit(Matrix transition, int from) {
        Matrix power = transition;
        for (int round = 0; round < SQUARINGS; round++) {
            power = normalised(power.times(power));
        }
        return power.block(0, from, power.rows(), 1);
    }

    /** Rounding in a column's sum would otherwise double with each squaring. */
    private static Matrix normalised(Matrix transition) {
        double[][] columns = new double[transition.columns()][];
        Arrays.setAll(columns, transition.transposed()::row);
        for (double[] column : columns) {
            double sum = Arrays.stream(column).sum();
            Arrays.setAll(column, i -> column[i] < 1e-150 ? 0 : column[i] / sum);
        }
        return Matrix.of(columns).transposed();
    }
}
