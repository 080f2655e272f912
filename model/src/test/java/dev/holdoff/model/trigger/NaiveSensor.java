package dev.holdoff.model.trigger;

import dev.holdoff.model.Design;
import dev.holdoff.model.Matrix;
import java.util.Arrays;

/** The sensor as the method states it, with no table and nothing carried over that can be worked out afresh. */
final class NaiveSensor {
    private final Design design;
    double[] belief;
    private long reception;
    private double received;

    NaiveSensor(Design design) {
        this.design = design;
        belief = new double[design.channel().states()];
        belief[design.channel().initialState()] = 1;
    }

    double estimate(long tick) {
        return Math.pow(design.feedback().closedLoop().get(0, 0), (double) (tick - reception)) * received;
    }

    Series lookahead(Policy.Lookahead policy, long tick, double x) {
        double rate = design.objective().rate();
        double root = policy.envelope() == Envelope.INITIAL
                ? Math.pow(rate, (double) tick) * design.plant().initialState().get(0, 0)
                : Math.pow(rate, (double) (tick - reception)) * received;
        return Series.sum(design, policy.ticks(), estimate(tick), x - estimate(tick), root * root, belief);
    }

    void received(long tick, double x) {
        reception = tick;
        received = x;
    }

    void acknowledged(int state) {
        Arrays.setAll(belief, i -> design.channel().whenSending().get(i, state));
    }

    void silent() {
        belief = Series.move(design.channel().whenSilent(), belief, 1);
    }

    void sent(boolean dropped) {
        Matrix drop = design.channel().drop();
        double[] joint = new double[belief.length];
        Arrays.setAll(joint, i -> belief[i] * (dropped ? drop.get(i, 0) : 1 - drop.get(i, 0)));
        double evidence = Arrays.stream(joint).sum();
        Matrix moves = design.channel().whenSending();
        belief = evidence == 0 ? Series.move(moves, belief, 1) : Series.move(moves, joint, 1 / evidence);
    }
}
