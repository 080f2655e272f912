package dev.holdoff.model.trigger;

import dev.holdoff.model.Channel;
import dev.holdoff.model.Design;
import dev.holdoff.model.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The expected size of the state at the next reception, if the sensor is silent for D ticks and then sends until one.
 * From channel state i it is ξᵀ V[i] ξ + s[i], where ξ = (x̂, z) moves by Φ = diag(Ā, A).
 *
 * <p>With one state, V holds g(ā²), g(aā) and g(a²), and s is M̄ (g(a²) − g(1)).
 */
final class ExpectedSize {
    private static final int MAX_DOUBLINGS = 64;

    private final Matrix phi;
    private final Matrix noise;
    private List<Matrix> v;
    private Matrix s;

    ExpectedSize(Design design, int lookahead) {
        Channel channel = design.channel();
        int n = design.plant().states();
        Matrix zero = Matrix.zero(n, n);
        phi = design.feedback()
                .closedLoop()
                .beside(zero)
                .above(zero.beside(design.plant().a()));
        noise = zero.beside(zero).above(zero.beside(design.plant().noiseVariance()));

        // V[i] = d[i] CᵀWC + Σⱼ K[j][i] Φᵀ V[j] Φ, with C = [I I]
        Matrix size = design.objective().weight().congruence(Matrix.identity(n).beside(Matrix.identity(n)));
        v = Arrays.stream(channel.delivery().entries()).mapToObj(size::times).toList();
        sumOverDrops(channel.afterDrop(), design.growth());

        // s[i] = Σⱼ K[j][i] (tr(V[j] Σξ) + s[j])
        Matrix back = channel.afterDrop().transposed();
        s = Matrix.identity(channel.states()).minus(back).solve(back.times(noiseCost()));

        for (int step = 0; step < lookahead; step++) {
            s = channel.whenSilent().transposed().times(noiseCost().plus(s));
            v = stepBack(channel.whenSilent(), phi);
        }
    }

    Matrix quadratic(int channelState) {
        return v.get(channelState);
    }

    double constant(int channelState) {
        return s.get(channelState, 0);
    }

    /** Sums the series for V by doubling the number of its terms on each round, which is quick even near ρ = 1. */
    private void sumOverDrops(Matrix afterDrop, double growth) {
        // The growth moves from Φ into K, so that neither power overflows.
        Matrix moves = afterDrop.times(growth);
        Matrix dynamics = phi.times(1 / Math.sqrt(growth));
        for (int round = 0; round < MAX_DOUBLINGS; round++) {
            double reach = dynamics.largestEntry() * phi.rows();
            if (moves.largestEntry() * reach * reach < 1e-30) {
                return;
            }
            List<Matrix> further = stepBack(moves, dynamics);
            v = IntStream.range(0, v.size())
                    .mapToObj(i -> v.get(i).plus(further.get(i)))
                    .toList();
            moves = moves.times(moves);
            dynamics = dynamics.times(dynamics);
        }
        throw new IllegalArgumentException("the channel is too lossy for the look-ahead function to be computed");
    }

    /** Returns, for each i, Σⱼ moves[j][i] Tᵀ V[j] T. */
    private List<Matrix> stepBack(Matrix moves, Matrix t) {
        Matrix flat =
                Matrix.of(v.stream().map(each -> each.congruence(t).entries()).toArray(double[][]::new));
        Matrix mixed = moves.transposed().times(flat);
        return IntStream.range(0, v.size()).mapToObj(i -> square(mixed.row(i))).toList();
    }

    private Matrix square(double[] entries) {
        int n = phi.rows();
        return Matrix.of(IntStream.range(0, n)
                .mapToObj(i -> Arrays.copyOfRange(entries, i * n, (i + 1) * n))
                .toArray(double[][]::new));
    }

    private Matrix noiseCost() {
        return Matrix.column(
                v.stream().mapToDouble(each -> each.times(noise).trace()).toArray());
    }
}
