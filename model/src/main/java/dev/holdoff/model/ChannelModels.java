package dev.holdoff.model;

import java.util.Arrays;
import org.hipparchus.distribution.discrete.PoissonDistribution;

/** Channels that have names in the literature. */
public final class ChannelModels {
    private ChannelModels() {}

    /** Returns the channel with a good state, in which it starts, and a bad one. It moves on every tick. */
    public static Channel gilbertElliott(double toBad, double toGood, double dropGood, double dropBad) {
        Matrix moves = Matrix.of(new double[][] {{1 - toBad, toGood}, {toBad, 1 - toGood}});
        return new Channel(Matrix.column(dropGood, dropBad), moves, moves, 0);
    }

    /** Returns the same channel, but one that moves only when a packet is sent: P₀ = I. */
    public static Channel perPacket(Channel channel) {
        return new Channel(
                channel.drop(), Matrix.identity(channel.states()), channel.whenSending(), channel.initialState());
    }

    /**
     * Returns the channel whose state is a battery's charge. A packet is delivered if the charge covers its cost, and
     * is otherwise dropped for free. Then a Poisson harvest of the given mean is added, up to the capacity.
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
