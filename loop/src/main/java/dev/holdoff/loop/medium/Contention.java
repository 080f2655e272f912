package dev.holdoff.loop.medium;

import dev.holdoff.loop.random.Draws;
import java.util.Arrays;

/**
 * Random access. Each wish draws a cell: a slot under ALOHA, and a backoff under CSMA. The first cells in use send, one for each slot,
 * and wishes in the same cell collide. A loop's draws are keyed by its own seed and the tick.
 */
final class Contention implements Medium {
    private static final int WAITS = -1;

    private final int slots;
    private final int cells;
    private final long persistsBelow;
    private final long[][] keys;
    private final int[][] drawn;
    private final int[] crowds;
    private final int[] lastCell;

    Contention(Access access, int slots, long[][] keys) {
        this.slots = slots;
        this.keys = keys;
        cells = access instanceof Access.Csma csma ? csma.window() : slots;
        persistsBelow = Draws.threshold(access instanceof Access.Aloha aloha ? aloha.persistence() : 1);
        lastCell = new int[keys[0].length];
        drawn = new int[keys.length][lastCell.length];
        crowds = new int[lastCell.length * cells];
    }

    @Override
    public void resolve(long tick, Bid[] bids) {
        int runs = lastCell.length;
        Arrays.fill(crowds, 0);
        for (int i = 0, first = 0; i < bids.length; first += bids[i++].runs() / runs) {
            for (int place = 0; place < bids[i].asking.size(); place++) {
                int at = bids[i].asking.get(place);
                draw(tick, first + at / runs, at % runs);
            }
        }
        for (int run = 0; run < runs; run++) {
            int cell = 0;
            for (int used = 0; cell < cells && used < slots; cell++) {
                used += crowds[run * cells + cell] > 0 ? 1 : 0;
            }
            lastCell[run] = cell - 1;
        }
        for (int i = 0, first = 0; i < bids.length; first += bids[i++].runs() / runs) {
            for (int place = 0; place < bids[i].asking.size(); place++) {
                int at = bids[i].asking.get(place);
                answer(bids[i], drawn[first + at / runs][at % runs], at);
            }
        }
    }

    private void draw(long tick, int loop, int run) {
        long key = keys[loop][run];
        int cell = Draws.uniform(key, 2 * tick) < persistsBelow ? (int) Draws.below(cells, key, 2 * tick + 1) : WAITS;
        drawn[loop][run] = cell;
        if (cell != WAITS) {
            crowds[run * cells + cell]++;
        }
    }

    private void answer(Bid bid, int cell, int at) {
        int run = at % lastCell.length;
        if (cell != WAITS && cell <= lastCell[run]) {
            bid.senders.add(at);
            if (crowds[run * cells + cell] > 1) {
                bid.collided.add(at);
            }
        }
    }
}
