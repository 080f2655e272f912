package dev.holdoff.model.trigger;

import dev.holdoff.model.Channel;
import dev.holdoff.model.Matrix;
import java.util.stream.IntStream;

/** The sensor's belief p about the channel's state. Each update gives the belief for the next tick. */
final class Belief {
    static final int UNTABULATED = -1;

    private final BeliefTable table;
    private final Matrix whenSilent;
    private final Matrix whenSending;
    private final double[] drop;
    private final double[] delivery;
    private final double[] probabilities;
    private final double[] scratch;
    private int row = UNTABULATED;

    /** Drops whose update is deferred. Most are followed by an acknowledgement, which resets the belief anyway. */
    private long pendingDrops;

    Belief(Channel channel, BeliefTable table) {
        this.table = table;
        whenSilent = channel.whenSilent();
        whenSending = channel.whenSending();
        drop = channel.drop().entries();
        delivery = channel.delivery().entries();
        probabilities = new double[table.states];
        probabilities[channel.initialState()] = 1;
        scratch = new double[table.states];
    }

    /** Returns the row of the table that holds this belief, or {@link #UNTABULATED}. */
    int row() {
        applyPendingDrops();
        return row;
    }

    double probability(int state) {
        applyPendingDrops();
        return stored(state);
    }

    private double stored(int state) {
        return row == UNTABULATED ? probabilities[state] : table.probability(row, state);
    }

    double[] snapshot() {
        return IntStream.range(0, table.states).mapToDouble(this::probability).toArray();
    }

    void restore(double[] snapshot) {
        System.arraycopy(snapshot, 0, probabilities, 0, probabilities.length);
        row = UNTABULATED;
        pendingDrops = 0;
    }

    /** p ← P₁ δ_γ. */
    void acknowledged(int state) {
        row = state;
        pendingDrops = 0;
    }

    /** p ← P₀ p. */
    void silent() {
        applyPendingDrops();
        if (row != UNTABULATED && row + table.states < table.rows) {
            row += table.states;
        } else {
            copyToScratch();
            move(whenSilent);
        }
    }

    /** p ← P₁ (e∘p) / (e·p). */
    void dropped() {
        pendingDrops++;
    }

    /** p ← P₁ (d∘p) / (d·p). */
    void deliveredWithoutAcknowledgement() {
        applyPendingDrops();
        sent(delivery);
    }

    private void applyPendingDrops() {
        while (pendingDrops > 0) {
            pendingDrops--;
            sent(drop);
        }
    }

    private void sent(double[] likelihood) {
        double evidence = 0;
        for (int i = 0; i < scratch.length; i++) {
            scratch[i] = likelihood[i] * stored(i);
            evidence += scratch[i];
        }
        if (evidence > 0) {
            for (int i = 0; i < scratch.length; i++) {
                scratch[i] /= evidence;
            }
        } else {
            // The model gives this outcome probability 0, so Bayes' rule does not apply and the prior is kept.
            copyToScratch();
        }
        move(whenSending);
    }

    private void copyToScratch() {
        for (int i = 0; i < scratch.length; i++) {
            scratch[i] = stored(i);
        }
    }

    private void move(Matrix transition) {
        transition.apply(scratch, probabilities);
        row = UNTABULATED;
    }
}
