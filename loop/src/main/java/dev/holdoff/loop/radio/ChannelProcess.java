package dev.holdoff.loop.radio;

import dev.holdoff.loop.Runs;
import dev.holdoff.loop.event.Overrides;
import dev.holdoff.loop.random.Draws;
import dev.holdoff.model.Channel;
import dev.holdoff.model.batch.Recent;
import dev.holdoff.model.batch.RunSet;
import java.util.Arrays;
import java.util.function.Function;

/** The true state of the channel in each run of a batch, which no trigger may see. */
public final class ChannelProcess {
    private static final Recent<Channel, TransitionTable> TABLES = new Recent<>();

    private final TransitionTable transitions;
    private final long[] dropBelow;
    private final long[] overridden;
    private final long[] moveKeys;
    private final long[] dropKeys;
    private final long[] places;

    /** They are longs like the draws, since a loop is vectorised only over numbers of one width. */
    private final long[] states;

    private final int[] waiting;
    private long tick;

    private ChannelProcess(TransitionTable transitions, long[] dropBelow, int state, long[] moveKeys, long[] dropKeys) {
        this.transitions = transitions;
        this.dropBelow = dropBelow;
        overridden = new long[dropBelow.length];
        this.moveKeys = moveKeys;
        this.dropKeys = dropKeys;
        places = new long[moveKeys.length];
        states = new long[moveKeys.length];
        Arrays.fill(states, state);
        waiting = new int[states.length];
    }

    /** Returns the process of each batch, at tick 0. They share their tables. */
    public static Function<Runs, ChannelProcess> prepare(Channel channel, long seed) {
        return prepare(channel, seed, Draws.Purpose.MOVE, Draws.Purpose.DROP);
    }

    static Function<Runs, ChannelProcess> prepare(Channel channel, long seed, Draws.Purpose move, Draws.Purpose drop) {
        TransitionTable transitions = TABLES.get(channel, () -> new TransitionTable(channel));
        long[] dropBelow = Arrays.stream(channel.drop().entries())
                .mapToLong(Draws::threshold)
                .toArray();
        return runs -> new ChannelProcess(
                transitions,
                dropBelow,
                channel.initialState(),
                Draws.keys(seed, runs, move),
                Draws.keys(seed, runs, drop));
    }

    public long tick() {
        return tick;
    }

    public int state(int run) {
        return (int) states[run];
    }

    /**
     * Returns whether a packet sent now is dropped.
     *
     * @param draw the number of its draw: the tick, or for a relay, whose ticks can have many packets, the packet's own
     */
    public boolean drops(Overrides overrides, long draw, int run) {
        return Draws.uniform(dropKeys[run], draw) < dropBelow(overrides)[state(run)];
    }

    /** Adds to an empty set the senders whose packet of this tick gets through. It takes no branch. */
    void deliver(RunSet senders, Overrides overrides, RunSet delivered) {
        long[] below = dropBelow(overrides);
        for (int place = 0; place < senders.size(); place++) {
            int run = senders.get(place);
            delivered.add(run, (int) (~(Draws.uniform(dropKeys[run], tick) - below[state(run)]) >>> 63));
        }
    }

    private long[] dropBelow(Overrides overrides) {
        if (!overrides.outage() && overrides.drop().isEmpty()) {
            return dropBelow;
        }
        for (int state = 0; state < overridden.length; state++) {
            overridden[state] =
                    Draws.threshold(overrides.outage() ? 1 : overrides.drop().get(state));
        }
        return overridden;
    }

    /** Ends this tick: the state moves by P₁ in the runs that sent, and by P₀ in the others. */
    public void move(RunSet senders) {
        for (int place = 0; place < senders.size(); place++) {
            states[senders.get(place)] = transitions.row(state(senders.get(place)), 1);
        }
        Draws.uniform(moveKeys, tick, places);
        for (int run = 0; run < places.length; run++) {
            places[run] = TransitionTable.place(states[run], places[run]);
        }
        search(guess());
        tick++;
    }

    private void search(int count) {
        for (int place = 0; place < count; place++) {
            int run = waiting[place];
            states[run] = transitions.next(state(run), Draws.uniform(moveKeys[run], tick));
        }
    }

    /** Moves the runs for which the guide is enough, and returns how many others it has listed. */
    private int guess() {
        int count = 0;
        for (int run = 0; run < places.length; run++) {
            int guess = transitions.guess(places[run]);
            if (guess >= 0) {
                states[run] = guess;
            } else {
                waiting[count++] = run;
            }
        }
        return count;
    }

    /** Like {@link #move(RunSet)}, for a batch of one. */
    public void move(boolean sent) {
        states[0] = transitions.next(transitions.row(state(0), sent ? 1 : 0), Draws.uniform(moveKeys[0], tick++));
    }

    /** Goes to a tick without moving, as a proxy does that joins a run late. */
    public void resumeAt(long resumed) {
        tick = resumed;
    }
}
