package dev.holdoff.model.trigger;

import dev.holdoff.model.Channel;
import dev.holdoff.model.Design;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.design.Lyapunov;
import java.util.Arrays;
import java.util.List;

/**
 * The expected size of the state at the next reception, if the sensor is silent for D ticks and then sends until a sample arrives.
 * From channel state i it is ξᵀ V[i] ξ + s[i], where ξ = (x̂, z) moves by Φ = diag(Ā, A).
 *
 * <p>With one state, V holds g(ā²), g(aā) and g(a²), and s is M̄ (g(a²) − g(1)).
 */
final class ExpectedSize {

    private final Matrix phi;
    private final Matrix noise;
    private List<Matrix> v;
    private Matrix s;

    ExpectedSize(Design design, int lookahead) {
        Channel channel = design.summableChannel();
        int n = design.plant().states();
        Matrix zero = Matrix.zero(n, n);
        phi = design.feedback()
                .closedLoop()
                .hstack(zero)
                .vstack(zero.hstack(design.plant().a()));
        noise = zero.hstack(zero).vstack(zero.hstack(design.plant().noiseVariance()));

        // V[i] = d[i] CᵀWC + Σⱼ K[j][i] Φᵀ V[j] Φ, with C = [I I]
        Matrix size = design.objective().weight().congruence(Matrix.identity(n).hstack(Matrix.identity(n)));
        v = Lyapunov.coupled(
                Arrays.stream(channel.delivery().entries())
                        .mapToObj(size::times)
                        .toList(),
                channel.afterDrop(),
                phi,
                design.growth());

        // s[i] = Σⱼ K[j][i] (tr(V[j] Σξ) + s[j])
        Matrix back = channel.afterDrop().transposed();
        s = Matrix.identity(channel.states()).minus(back).solve(back.times(noiseCost()));

        for (int step = 0; step < lookahead; step++) {
            s = channel.whenSilent().transposed().times(noiseCost().plus(s));
            v = Lyapunov.stepBack(v, channel.whenSilent(), phi);
        }
    }

    Matrix quadratic(int channelState) {
        return v.get(channelState);
    }

    double constant(int channelState) {
        return s.get(channelState, 0);
    }

    private Matrix noiseCost() {
        return Matrix.column(
                v.stream().mapToDouble(each -> each.times(noise).trace()).toArray());
    }
}
