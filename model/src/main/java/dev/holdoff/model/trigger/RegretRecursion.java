package dev.holdoff.model.trigger;

import dev.holdoff.model.Channel;
import dev.holdoff.model.Design;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.Vectors;
import java.util.Collections;

/**
 * The regret of one silent tick, for h = 1, 2, … ticks later. From channel state i, constant sending gives the expected size
 * x̂ᵀHx̂ + 2 x̂ᵀC[i]z + zᵀZ[i]z + s[i]. One tick further back, with ⟨·⟩ for the mean over the channel's next state:
 *
 * <pre>
 *            C                          Z                          s                 moves by
 * sending    d H + e Āᵀ⟨C⟩A             d H + e Aᵀ⟨Z⟩A             ⟨tr(ZΣ) + s⟩      P₁
 * silent     Āᵀ⟨C⟩A                     Aᵀ⟨Z⟩A                     ⟨tr(ZΣ) + s⟩      P₀
 * </pre>
 *
 * H ← ĀᵀHĀ either way, so the regret, which is the second row less the first, has no term in x̂ alone.
 */
final class RegretRecursion {
    private final int n;
    private final Matrix a;
    private final Matrix closedLoop;
    private final double[] noise;
    private final double[] drop;
    private final Matrix backSilent;
    private final Matrix backSending;
    private final Matrix[] cross;
    private final Matrix[] error;
    private final double[] constant;
    private Matrix estimate;

    RegretRecursion(Design design) {
        Channel channel = design.summableChannel();
        n = design.plant().states();
        a = design.plant().a();
        closedLoop = design.feedback().closedLoop();
        noise = design.plant().noiseVariance().entries();
        drop = channel.drop().entries();
        backSilent = channel.whenSilent().transposed();
        backSending = channel.whenSending().transposed();
        estimate = design.objective().weight();
        cross = Collections.nCopies(drop.length, estimate).toArray(Matrix[]::new);
        error = cross.clone();
        constant = new double[drop.length];
    }

    /** Returns the number of terms of a regret: x̂ᵣzₛ for all r and s, then zᵣzₛ for r ≤ s, then 1. */
    static int terms(int states) {
        return states * states + states * (states + 1) / 2 + 1;
    }

    /** Writes the terms, each with the number of times that it occurs in the quadratic form. */
    static void terms(double[] estimate, double[] error, double[] terms) {
        int at = 0;
        for (double left : estimate) {
            for (double right : error) {
                terms[at++] = 2 * left * right;
            }
        }
        for (int r = 0; r < error.length; r++) {
            for (int s = r; s < error.length; s++) {
                terms[at++] = (r == s ? 1 : 2) * error[r] * error[s];
            }
        }
        terms[at] = 1;
    }

    /** Goes one tick further ahead, and returns each channel state's coefficients of the terms. */
    double[][] next() {
        int entries = n * n;
        double[][] carried = new double[drop.length][2 * entries + 1];
        Matrix left = closedLoop.transposed();
        for (int i = 0; i < drop.length; i++) {
            System.arraycopy(left.times(cross[i]).times(a).entries(), 0, carried[i], 0, entries);
            System.arraycopy(error[i].congruence(a).entries(), 0, carried[i], entries, entries);
            carried[i][2 * entries] = Vectors.dot(error[i].entries(), 0, noise, 0, entries) + constant[i];
        }
        estimate = estimate.congruence(closedLoop);
        Matrix silent = backSilent.times(Matrix.of(carried));
        Matrix sending = backSending.times(Matrix.of(carried));
        double[][] regrets = new double[drop.length][];
        for (int i = 0; i < drop.length; i++) {
            cross[i] = afterSending(sending.row(i), 0, drop[i]);
            error[i] = afterSending(sending.row(i), entries, drop[i]);
            constant[i] = sending.get(i, 2 * entries);
            regrets[i] = regret(silent.row(i), i);
        }
        return regrets;
    }

    private Matrix afterSending(double[] ifDropped, int from, double e) {
        double[][] rows = new double[n][n];
        for (int r = 0; r < n; r++) {
            for (int s = 0; s < n; s++) {
                rows[r][s] = (1 - e) * estimate.get(r, s) + e * ifDropped[from + r * n + s];
            }
        }
        return Matrix.of(rows);
    }

    private double[] regret(double[] silent, int state) {
        double[] coefficients = new double[terms(n)];
        int at = n * n;
        for (int r = 0; r < n; r++) {
            for (int s = 0; s < n; s++) {
                coefficients[r * n + s] = silent[r * n + s] - cross[state].get(r, s);
                if (s >= r) {
                    coefficients[at++] = silent[(n + r) * n + s] - error[state].get(r, s);
                }
            }
        }
        coefficients[at] = silent[2 * n * n] - constant[state];
        return coefficients;
    }
}
