package dev.holdoff.model.trigger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.holdoff.model.Channel;
import dev.holdoff.model.Design;
import dev.holdoff.model.Matrix;
import java.util.Arrays;

/**
 * G by its definition, summed term by term with plain loops.
 *
 * @param scale the same sum with every part taken positive, against which rounding is judged
 */
record Series(double value, double scale) {
    static Series sum(Design design, int lookahead, double estimate, double error, double envelope, double[] belief) {
        Channel channel = design.channel();
        double a = design.plant().a().get(0, 0);
        double ratio = design.feedback().closedLoop().get(0, 0) / a;
        double noise = design.plant().noiseVariance().get(0, 0) / (a * a - 1);
        // A factor a²ʷ moves from the excess into Ω, since alone it would overflow in a long series.
        double[] pending = belief;
        for (int w = 0; w < lookahead; w++) {
            pending = move(channel.whenSilent(), pending, a * a);
        }
        double value = 0;
        double scale = 0;
        for (int w = lookahead; Arrays.stream(pending).sum() > 1e-18; w++) {
            double omega = 0;
            for (int i = 0; i < pending.length; i++) {
                omega += (1 - channel.drop().get(i, 0)) * pending[i];
                pending[i] *= channel.drop().get(i, 0);
            }
            double shrink = Math.pow(a * a, -w);
            double known = Math.pow(ratio, w) * estimate;
            double allowed = shrink
                    * Math.max(
                            Math.pow(design.objective().rate(), 2.0 * w) * envelope,
                            design.objective().bound());
            value += omega * (Math.pow(known + error, 2) + noise * (1 - shrink) - allowed);
            scale += omega * (known * known + error * error + noise * (1 - shrink) + allowed);
            pending = move(channel.whenSending(), pending, a * a);
        }
        return new Series(value, scale);
    }

    static double[] move(Matrix moves, double[] from, double factor) {
        double[] to = new double[from.length];
        for (int i = 0; i < to.length; i++) {
            for (int j = 0; j < to.length; j++) {
                to[i] += factor * moves.get(i, j) * from[j];
            }
        }
        return to;
    }

    void check(double actual) {
        assertThat(actual).isFinite().isCloseTo(value, within(1e-10 * scale));
    }
}
