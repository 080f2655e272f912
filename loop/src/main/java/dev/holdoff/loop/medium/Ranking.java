package dev.holdoff.loop.medium;

import java.util.Arrays;

/**
 * Gives the slots to the highest priorities. A run with more bids than slots keeps its best so far in a heap, with the worst of them
 * on top.
 */
final class Ranking implements Medium {
    private final int slots;
    private final int runs;
    private final int[] asking;
    private final int[] counts;

    /** For each loop, its bid and the place of its first run in that. */
    private final int[] bidOf;

    private final int[] startOf;
    private final int[] loops;
    private final double[] priorities;

    Ranking(int loopCount, int slots, int runs) {
        this.slots = slots;
        this.runs = runs;
        asking = new int[runs];
        counts = new int[runs];
        bidOf = new int[loopCount];
        startOf = new int[loopCount];
        loops = new int[runs * slots];
        priorities = new double[runs * slots];
    }

    @Override
    public void resolve(long tick, Bid[] bids) {
        if (!crowded(bids)) {
            for (Bid bid : bids) {
                bid.grant();
            }
            return;
        }
        for (int i = 0, first = 0; i < bids.length; first += bids[i++].runs() / runs) {
            rank(bids[i], i, first);
        }
        for (int run = 0; run < runs; run++) {
            for (; counts[run] > 0; counts[run]--) {
                int loop = loops[run * slots + counts[run] - 1];
                bids[bidOf[loop]].senders.add(startOf[loop] + run, 1);
            }
        }
    }

    /** Counts each run's bids, and returns whether any has more than slots. */
    private boolean crowded(Bid[] bids) {
        Arrays.fill(asking, 0);
        int most = 0;
        for (Bid bid : bids) {
            for (int place = 0; place < bid.asking.size(); place++) {
                most = Math.max(most, ++asking[bid.asking.get(place) % runs]);
            }
        }
        return most > slots;
    }

    private void rank(Bid bid, int index, int firstLoop) {
        for (int place = 0; place < bid.asking.size(); place++) {
            int at = bid.asking.get(place);
            int run = at % runs;
            if (asking[run] <= slots) {
                bid.senders.add(at, 1);
                continue;
            }
            int loop = firstLoop + at / runs;
            bidOf[loop] = index;
            startOf[loop] = at - run;
            // Only a guard that insists may reach infinity.
            double own = bid.priorities[at] > Double.MAX_VALUE ? Double.MAX_VALUE : bid.priorities[at];
            offer(loop, bid.insisting.contains(at) ? Double.POSITIVE_INFINITY : own, run);
        }
    }

    private void offer(int loop, double priority, int run) {
        int top = run * slots;
        int at = 0;
        if (counts[run] < slots) {
            for (at = counts[run]++; at > 0 && loses(priority, loop, top + (at - 1) / 2); at = (at - 1) / 2) {
                move(top + (at - 1) / 2, top + at);
            }
        } else if (!loses(priority, loop, top)) {
            for (int child = 1; child < slots; child = 2 * at + 1) {
                int right = top + child + 1;
                child += child + 1 < slots && loses(priorities[right], loops[right], top + child) ? 1 : 0;
                if (loses(priority, loop, top + child)) {
                    break;
                }
                move(top + child, top + at);
                at = child;
            }
        } else {
            return;
        }
        loops[top + at] = loop;
        priorities[top + at] = priority;
    }

    /** Returns whether a bid is worse than one in a heap. Ties go to the lower index. */
    private boolean loses(double priority, int loop, int other) {
        return priority < priorities[other] || (priority == priorities[other] && loop > loops[other]);
    }

    private void move(int from, int to) {
        loops[to] = loops[from];
        priorities[to] = priorities[from];
    }
}
