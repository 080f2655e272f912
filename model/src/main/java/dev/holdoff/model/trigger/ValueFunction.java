package dev.holdoff.model.trigger;

import dev.holdoff.model.Channel;
import dev.holdoff.model.Design;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Vectors;
import dev.holdoff.model.design.Lyapunov;

/**
 * The value of a packet: by how much it is expected to lower the sum of all future sizes, if nothing else disturbs the loop.
 * It is immutable, and serves any number of runs.
 *
 * <pre>
 * Y = ĀᵀYĀ + W        missed = Ā x̂ + A z        got = Ā (x̂ + z)
 * value = (p·d) (missedᵀ Y missed − gotᵀ Y got) = (p·d) zᵀ (2 (A − Ā)ᵀ Y Ā x̂ + (AᵀYA − ĀᵀYĀ) z)
 * </pre>
 *
 * The last form is the one computed, since a large x̂ does not cancel in it.
 */
public final class ValueFunction {
    private final Matrix cross;
    private final Matrix square;
    private final double scalarCross;
    private final double scalarSquare;
    private final double[] delivery;
    private final Channel channel;
    private final BeliefTable beliefs;

    /** p·d for each row of the {@link BeliefTable}. */
    private final double[] chances;

    /**
     * Works out the coefficients.
     *
     * @param design a design whose closed loop is stable
     * @throws IllegalArgumentException if it is not
     */
    public ValueFunction(Design design) {
        Matrix a = design.plant().a();
        Matrix closedLoop = design.feedback().closedLoop();
        Matrix y = Lyapunov.solve(closedLoop, design.objective().weight());
        cross = a.minus(closedLoop).transposed().times(y).times(closedLoop).times(2);
        square = y.congruence(a).minus(y.congruence(closedLoop));
        scalarCross = cross.get(0, 0);
        scalarSquare = square.get(0, 0);
        delivery = design.channel().delivery().entries();
        channel = design.channel();
        beliefs = new BeliefTable(channel);
        chances = new double[beliefs.rows];
        for (int row = 0; row < chances.length; row++) {
            for (int i = 0; i < delivery.length; i++) {
                chances[row] += beliefs.probability(row, i) * delivery[i];
            }
        }
    }

    /**
     * Returns the value of sending now.
     *
     * @param estimate x̂, before any reception
     * @param error z = x − x̂
     * @param belief p, a probability for each channel state
     * @return the value in units of size, which is negative where the error helps
     */
    public double value(double[] estimate, double[] error, double[] belief) {
        return Vectors.dot(belief, 0, delivery, 0, delivery.length) * gain(estimate, error);
    }

    double value(InformationState now) {
        return chance(now.belief) * gain(now.estimate, now.error);
    }

    /** The value on a plant with one state, with the belief of one run. The simulator's fast path uses it. */
    public final class ScalarRun {
        private final Belief belief = new Belief(channel, beliefs);

        /**
         * Begins a run.
         *
         * @param channelState the state that was acknowledged on tick 0
         */
        public ScalarRun(int channelState) {
            belief.acknowledged(channelState);
        }

        /**
         * {@return the value of sending now, in units of size}
         *
         * @param estimate x̂, before any reception
         * @param error z = x − x̂
         */
        public double value(double estimate, double error) {
            return chance(belief) * gain(estimate, error);
        }

        /** Ends a tick on which nothing was sent. */
        public void silent() {
            belief.silent();
        }

        /** Ends a tick whose sample was dropped. */
        public void dropped() {
            belief.dropped();
        }

        /**
         * Ends a tick whose sample arrived.
         *
         * @param channelState the state that was acknowledged
         */
        public void acknowledged(int channelState) {
            belief.acknowledged(channelState);
        }
    }

    private double chance(Belief belief) {
        int row = belief.row();
        return row == Belief.UNTABULATED ? untabulatedChance(belief) : chances[row];
    }

    private double gain(double estimate, double error) {
        return error * (scalarCross * estimate + scalarSquare * error);
    }

    private double untabulatedChance(Belief belief) {
        double sum = 0;
        for (int i = 0; i < delivery.length; i++) {
            sum += belief.probability(i) * delivery[i];
        }
        return sum;
    }

    private double gain(double[] estimate, double[] error) {
        if (error.length == 1) {
            return gain(estimate[0], error[0]);
        }
        double sum = 0;
        for (int i = 0; i < error.length; i++) {
            sum += error[i] * (cross.rowTimes(i, estimate) + square.rowTimes(i, error));
        }
        return sum;
    }
}
