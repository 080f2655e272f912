package dev.holdoff.loop.equations;

import dev.holdoff.model.batch.VectorBatch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Moves many runs through a tick side by side, as far as one step each will do, which is the usual case. The others are left to their
 * own {@link Solver}, and every run gets the bits that its solver alone would give. A tick allocates nothing.
 */
public final class WholeSteps {
    /** Fewer runs are quicker one by one. */
    private static final int FEWEST_RUNS = 32;

    /** The most numbers in the rows. Past that they no longer fit a cache. */
    private static final int MOST_ENTRIES = 1 << 20;

    private final Solver[] solvers;
    private final boolean[] moved;
    private final @Nullable CashKarp method;
    private final double[][] rows;

    /** Takes a solver for each run, all from one {@link Solver#prepare}. */
    public WholeSteps(Solver[] solvers) {
        this.solvers = solvers.clone();
        int runs = solvers.length;
        moved = new boolean[runs];
        CashKarp common = runs < FEWEST_RUNS ? null : solvers[0].methodForWholeTicks();
        method = common != null && (long) common.sideBySide.rows() * runs <= MOST_ENTRIES ? common : null;
        rows = method == null ? new double[0][] : method.sideBySide.newRows(runs, slot -> new double[runs]);
    }

    /** Like {@link Solver#advance}, for every run. Then ask which runs have {@link #moved}. */
    public void advance(VectorBatch state, VectorBatch input, double from, double to) {
        if (method == null) {
            return;
        }
        int ready = 0;
        for (int run = 0; run < moved.length; run++) {
            moved[run] = solvers[run].startsWithWholeStep();
            ready += moved[run] ? 1 : 0;
        }
        if (2 * ready < moved.length) {
            Arrays.fill(moved, false);
            return;
        }
        int states = state.entries();
        int time = states + input.entries();
        for (int i = 0; i < time; i++) {
            rows[i] = i < states ? state.row(i) : input.row(i - states);
        }
        Arrays.fill(rows[time], from);
        Arrays.fill(rows[time + 1], solvers[0].seconds());
        Arrays.fill(rows[time + 2], Math.nextDown(to));
        method.sideBySide.run(rows);
        double[] errors = rows[method.sideBySide.rowOf(method.error)];
        for (int run = 0; run < moved.length; run++) {
            moved[run] = moved[run] && solvers[run].acceptsWholeStep(errors[run]);
        }
        for (int i = 0; i < states; i++) {
            double[] next = rows[method.sideBySide.rowOf(method.next[i])];
            for (int run = 0; run < moved.length; run++) {
                if (moved[run]) {
                    rows[i][run] = next[run];
                }
            }
        }
    }

    /** Returns whether the last {@link #advance} has moved a run. If not, its state is as it was. */
    public boolean moved(int run) {
        return moved[run];
    }
}
