package dev.holdoff.loop.radio;

import dev.holdoff.loop.random.Draws;
import dev.holdoff.model.Channel;
import dev.holdoff.model.Matrix;
import dev.holdoff.model.batch.Recent;
import java.util.Arrays;

/** Turns a uniform draw into the channel's next state by the inverse distribution function, in constant time. */
final class TransitionTable {
    private static final int GUIDE_BITS = 10;
    private static final int SHIFT = Draws.BITS - GUIDE_BITS;

    private static final Recent<Channel, TransitionTable> RECENT = new Recent<>();

    final int initialState;

    /** For each state, the draws below which a packet is dropped. */
    final long[] dropBelow;

    private final int states;
    private final long[][] cumulative;

    /** For each row and each value of a draw's leading bits, the state that the draw leads to.
     * Where it can lead to several, this holds the complement of the least. */
    private final short[] guide;

    TransitionTable(Channel channel) {
        initialState = channel.initialState();
        dropBelow = Arrays.stream(channel.drop().entries())
                .mapToLong(Draws::threshold)
                .toArray();
        states = channel.states();
        Matrix moves = channel.whenSilent().hstack(channel.whenSending()).transposed();
        cumulative = new long[moves.rows()][];
        guide = new short[moves.rows() << GUIDE_BITS];
        for (int row = 0; row < moves.rows(); row++) {
            cumulative[row] = Draws.thresholds(moves.row(row));
            for (int lead = 0; lead < 1 << GUIDE_BITS; lead++) {
                int least = Draws.outcome(cumulative[row], 0, (long) lead << SHIFT);
                boolean only = least == Draws.outcome(cumulative[row], least, ((lead + 1L) << SHIFT) - 1);
                guide[(row << GUIDE_BITS) + lead] = (short) (only ? least : ~least);
            }
        }
    }

    /** Returns a table that equal channels may share. */
    static TransitionTable of(Channel channel) {
        return RECENT.get(channel, () -> new TransitionTable(channel));
    }

    /** Returns the row for a state after 0 or 1 packets. */
    int row(int state, int packets) {
        return packets * states + state;
    }

    /** Returns where in the guide a row and a draw lead. */
    static long place(long row, long draw) {
        return (row << GUIDE_BITS) + (draw >>> SHIFT);
    }

    /** Returns the next state, or a negative number in the rare case that only {@link #next} can tell. */
    int guess(long place) {
        return guide[(int) place];
    }

    /** Returns the next state. */
    int next(int row, long draw) {
        int guess = guess(place(row, draw));
        return guess >= 0 ? guess : Draws.outcome(cumulative[row], ~guess, draw);
    }
}
