package dev.holdoff.lab.simulation;

import dev.holdoff.loop.Runs;
import dev.holdoff.model.batch.RunSet;
import java.util.stream.IntStream;

/**
 * The values of X for the fraction up to state X, and what the runs took until their first reception with a size below each. The
 * values are the bound times powers of a factor, from under x[0]² down to the bound.
 */
final class Levels {
    private static final int MOST = 48;

    final double[] sizes;
    final long[] runs;
    final long[] packets;
    final long[] ticks;

    Levels(double start, double bound) {
        double factor = Math.max(2, StrictMath.exp((StrictMath.log(start) - StrictMath.log(bound)) / MOST));
        sizes = IntStream.rangeClosed(-MOST, 0)
                .mapToDouble(step -> bound * StrictMath.pow(factor, -step))
                .filter(level -> level < start)
                .toArray();
        runs = new long[sizes.length];
        packets = new long[sizes.length];
        ticks = new long[sizes.length];
    }

    /** Follows the runs of one batch down the levels, which are the same for copies of a loop. */
    final class Descent {
        private final int each;
        private final int[] next;
        private final int[] sent;

        /** By copy, and then by level. */
        private final long[] ownRuns;

        private final long[] ownPackets;
        private final long[] ownTicks;
        private int descending;

        Descent(Runs batch) {
            each = batch.each();
            next = new int[batch.count()];
            sent = new int[batch.count()];
            ownRuns = new long[batch.count() / each * sizes.length];
            ownPackets = ownRuns.clone();
            ownTicks = ownRuns.clone();
            descending = sizes.length == 0 ? 0 : batch.count();
        }

        void add(int tick, RunSet senders, RunSet delivered, double[] size) {
            for (int place = 0; descending > 0 && place < senders.size(); place++) {
                int run = senders.get(place);
                sent[run]++;
                while (next[run] < sizes.length && delivered.contains(run) && size[run] < sizes[next[run]]) {
                    int at = run / each * sizes.length + next[run]++;
                    ownRuns[at]++;
                    ownPackets[at] += sent[run];
                    ownTicks[at] += tick;
                    descending -= next[run] == sizes.length ? 1 : 0;
                }
            }
        }

        void conclude(Part part) {
            Levels totals = part.tally().levels;
            for (int i = 0, at = part.from() / each * sizes.length; i < sizes.length; i++, at++) {
                totals.runs[i] += ownRuns[at];
                totals.packets[i] += ownPackets[at];
                totals.ticks[i] += ownTicks[at];
            }
        }
    }
}
