package dev.holdoff.model.batch;

import dev.holdoff.model.Channel;
import dev.holdoff.model.Matrix;
import java.util.Arrays;

/** Each run's belief p about the channel's state. An update gives the belief for the next tick. */
public final class Beliefs {
    /** The row of a belief that the table lacks. It is past the end of every table. */
    public static final int UNTABULATED = 1 << 30;

    private final BeliefTable table;
    private final Matrix whenSilent;
    private final Matrix whenSending;
    private final double[] drop;
    private final double[] delivery;
    private final double[] scratch;
    private final int[] rows;
    private final RunSet offTable;

    /** Whether that set may still have runs that are back on the table. */
    private boolean offTableIsStale;

    /** No run on the table is past this row, so most ticks need not look for one that has reached its end. */
    private int highestRow;

    /** The beliefs that the table lacks. */
    private final double[][] probabilities;

    /** Drops whose update is deferred, for a belief that the table lacks. Most are followed by an acknowledgement, which resets the belief anyway. */
    private final long[] pendingDrops;

    /** The row from which those drops began, or {@link #UNTABULATED} if the belief is written out. */
    private final int[] lastRows;

    public Beliefs(Channel channel, BeliefTable table, int runs) {
        this.table = table;
        whenSilent = channel.whenSilent();
        whenSending = channel.whenSending();
        drop = channel.drop().entries();
        delivery = channel.delivery().entries();
        scratch = new double[table.states];
        rows = new int[runs];
        offTable = new RunSet(runs);
        offTable.fill();
        Arrays.fill(rows, UNTABULATED);
        probabilities = new double[runs][table.states];
        for (double[] belief : probabilities) {
            belief[channel.initialState()] = 1;
        }
        pendingDrops = new long[runs];
        lastRows = rows.clone();
    }

    /** Returns the row of the table that holds a run's belief, or {@link #UNTABULATED}. */
    public int row(int run) {
        return rows[run];
    }

    /** Returns the runs whose belief the table lacks, until the next update. */
    public RunSet offTable() {
        if (offTableIsStale) {
            offTable.retainAtLeast(rows, UNTABULATED);
            offTableIsStale = false;
        }
        return offTable;
    }

    /** Returns every run's row, in this batch's own array. */
    public int[] rows() {
        return rows;
    }

    public double probability(int state, int run) {
        return rows[run] == UNTABULATED ? of(run)[state] : table.probability(rows[run], state);
    }

    /** Returns a run's belief, in an array that its next update overwrites. */
    public double[] of(int run) {
        double[] belief = probabilities[run];
        int row = rows[run] == UNTABULATED ? lastRows[run] : rows[run];
        if (row != UNTABULATED) {
            table.copy(row, belief);
        }
        for (long drops = rows[run] == UNTABULATED ? pendingDrops[run] : 0; drops > 0; drops--) {
            sent(belief, drop);
        }
        lastRows[run] = UNTABULATED;
        pendingDrops[run] = 0;
        return belief;
    }

    void set(double[] belief, int run) {
        System.arraycopy(belief, 0, probabilities[run], 0, belief.length);
        leaveTable(run);
        lastRows[run] = UNTABULATED;
        pendingDrops[run] = 0;
    }

    void set(int run, Beliefs other, int otherRun) {
        set(other.of(otherRun), run);
        if (other.rows[otherRun] != UNTABULATED) {
            setRow(other.rows[otherRun], run);
        }
    }

    /** p ← P₁ δ_γ if the report is the state γ. Under imperfect feedback, p ← P₁ p′ with p′[i] ∝ p[i] d[i] O[r][i]. */
    public void acknowledged(int report, int run) {
        double[][] likelihoods = table.likelihoods;
        if (likelihoods == null) {
            setRow(report, run);
        } else {
            sent(of(run), likelihoods[report]);
            leaveTable(run);
        }
    }

    /** p ← P₀ p. */
    public void silent(int run) {
        if (rows[run] + table.states < table.rows) {
            setRow(rows[run] + table.states, run);
        } else {
            System.arraycopy(of(run), 0, scratch, 0, scratch.length);
            whenSilent.apply(scratch, probabilities[run]);
            leaveTable(run);
        }
    }

    /** The same for every run but some. */
    public void silentExcept(RunSet senders) {
        int step = table.states;
        if (highestRow + step >= table.rows) {
            leaveAtTheEnd(senders);
        }
        RunSet past = offTable();
        for (int place = 0; place < past.size(); place++) {
            if (!senders.contains(past.get(place))) {
                silent(past.get(place));
            }
        }
        for (int run = 0; run < rows.length; run++) {
            rows[run] += onTable(step, rows[run]);
        }
        for (int place = 0; place < senders.size(); place++) {
            rows[senders.get(place)] -= onTable(step, rows[senders.get(place)]);
        }
        highestRow += step;
    }

    /** Returns the step for a row of the table, and 0 for {@link #UNTABULATED}. */
    private static int onTable(int step, int row) {
        return step & ((row - UNTABULATED) >> 31);
    }

    /** Takes the silent runs that are on the table's last rows off it. */
    private void leaveAtTheEnd(RunSet senders) {
        highestRow = 0;
        for (int run = 0; run < rows.length; run++) {
            int row = rows[run] == UNTABULATED ? 0 : rows[run];
            if (row + table.states >= table.rows && !senders.contains(run)) {
                of(run);
                leaveTable(run);
            } else if (row > highestRow) {
                highestRow = row;
            }
        }
    }

    /** p ← P₁ (e∘p) / (e·p). */
    public void dropped(int run) {
        if (rows[run] != UNTABULATED) {
            lastRows[run] = rows[run];
            pendingDrops[run] = 0;
            leaveTable(run);
        }
        pendingDrops[run]++;
    }

    /** p ← P₁ p: a collision says nothing about the link. */
    void collided(int run) {
        System.arraycopy(of(run), 0, scratch, 0, scratch.length);
        whenSending.apply(scratch, probabilities[run]);
        leaveTable(run);
    }

    /** p ← P₁ (d∘p) / (d·p). */
    public void deliveredWithoutAcknowledgement(int run) {
        sent(of(run), delivery);
        leaveTable(run);
    }

    private void sent(double[] belief, double[] likelihood) {
        double evidence = 0;
        for (int i = 0; i < scratch.length; i++) {
            scratch[i] = likelihood[i] * belief[i];
            evidence += scratch[i];
        }
        for (int i = 0; i < scratch.length; i++) {
            // If the model gives this outcome probability 0, Bayes' rule does not apply and the prior is kept.
            scratch[i] = evidence > 0 ? scratch[i] / evidence : belief[i];
        }
        whenSending.apply(scratch, belief);
    }

    private void setRow(int row, int run) {
        rows[run] = row;
        highestRow = Math.max(highestRow, row);
        offTableIsStale = true;
    }

    private void leaveTable(int run) {
        rows[run] = UNTABULATED;
        offTable.add(run);
    }
}
