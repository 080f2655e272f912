package dev.holdoff.model;

import java.util.Arrays;
import org.hipparchus.distribution.discrete.PoissonDistribution;

/** Channels that have names in the literature. */
public final class ChannelModels {
    private ChannelModels() {}

    /**
     * {@return the Gilbert–Elliott channel, with a good state (0), in which it starts, and a bad one (1)} Its state can
     * change on every tick, whether or not a packet is sent.
     *
     * @param toBad the probability per tick of a transition from good to bad
     * @param toGood the probability per tick of a transition from bad to good
     * @param dropGood the probability of a drop in the good state
     * @param dropBad the probability of a drop in the bad state
     */
    public static Channel gilbertElliott(double toBad, double toGood, double dropGood, double dropBad) {
        Matrix transition = Matrix.of(new double[][] {{1 - toBad, toGood}, {toBad, 1 - toGood}});
        return new Channel(Matrix.column(dropGood, dropBad), transition, transition, 0);
    }

    /**
     * {@return a channel whose state changes only when a packet is sent: P₀ = I}
     *
     * @param channel the channel that supplies e, P₁ and the initial state
     */
    public static Channel perPacket(Channel channel) {
        return new Channel(
                channel.drop(), Matrix.identity(channel.states()), channel.whenSending(), channel.initialState());
    }

    /**
     * {@return the channel whose state is a battery's charge} A packet is delivered if the charge covers its cost, and
     * is otherwise dropped without using any. Then a Poisson-distributed harvest is added, up to the capacity.
     *
     * @param capacity the largest charge, in units of energy; the channel has one state more than this
     * @param cost the units of energy that one packet uses
     * @param harvest the mean units of energy gained per tick, 0 or more
     * @param initialCharge the charge on tick 0, from 0 to the capacity
     * @throws RuntimeException if the capacity or the harvest is negative
     */
    public static Channel battery(int capacity, int cost, double harvest, int initialCharge) {
        double[] gains = new double[capacity + 1];
        if (harvest == 0) {
            gains[0] = 1;
        } else {
            Arrays.setAll(gains, new PoissonDistribution(harvest)::probability);
        }
        double[] drop = new double[capacity + 1];
        double[][] silent = new double[capacity + 1][];
        double[][] sending = new double[capacity + 1][];
        for (int charge = 0; charge <= capacity; charge++) {
            drop[charge] = charge < cost ? 1 : 0;
            silent[charge] = afterHarvest(charge, gains);
            sending[charge] = silent[charge < cost ? charge : charge - cost];
        }
        return new Channel(
                Matrix.column(drop),
                Matrix.of(silent).transposed(),
                Matrix.of(sending).transposed(),
                initialCharge);
    }

    private static double[] afterHarvest(int charge, double[] gains) {
        double[] next = new double[gains.length];
        System.arraycopy(gains, 0, next, charge, gains.length - 1 - charge);
        next[gains.length - 1] = Math.max(0, 1 - Arrays.stream(next).sum());
        return next;
    }
}
