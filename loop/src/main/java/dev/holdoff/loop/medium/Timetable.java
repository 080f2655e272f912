package dev.holdoff.loop.medium;

import dev.holdoff.model.Turns;
import java.util.List;

/** Grants each loop what it asks on its own turns, and nothing on other ticks. */
final class Timetable implements Medium {
    private final List<Turns> turns;
    private final int runs;

    /** For each loop, 1 if this tick is one of its turns, or else 0. */
    private final int[] on;

    Timetable(List<Turns> turns, int runs) {
        this.turns = turns;
        this.runs = runs;
        on = new int[turns.size()];
    }

    @Override
    public void resolve(long tick, Bid[] bids) {
        for (int loop = 0; loop < on.length; loop++) {
            on[loop] = turns.get(loop).on(tick) ? 1 : 0;
        }
        for (int i = 0, first = 0; i < bids.length; first += bids[i++].runs() / runs) {
            Bid bid = bids[i];
            // The bid of a single loop is granted whole, which is quicker than run by run.
            if (bid.runs() == runs && on[first] == 1) {
                bid.grant();
                continue;
            }
            for (int place = 0; place < bid.asking.size(); place++) {
                bid.senders.add(bid.asking.get(place), on[first + bid.asking.get(place) / runs]);
            }
        }
    }
}
