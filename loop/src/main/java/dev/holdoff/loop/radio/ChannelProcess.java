package dev.holdoff.loop.radio;

import dev.holdoff.loop.Runs;
import dev.holdoff.loop.event.Overrides;
import dev.holdoff.loop.random.Draws;
import dev.holdoff.model.Channel;
import dev.holdoff.model.batch.RunSet;
import java.util.Arrays;
import java.util.function.Function;

/** The true state of the channel in each run of a batch, which no trigger may see. */
public sealed class ChannelProcess permits Radio, ActuatorLink {

    private final TransitionTable transitions;
    private final long[] overridden;
    private final long[] moveKeys;
    private final long[] dropKeys;
    private final long[] places;

    /** They are longs like the draws, since a loop is vectorised only over numbers of one width. */
    private final long[] states;

    private final int[] waiting;
    private long tick;

    ChannelProcess(TransitionTable transitions, long seed, Runs runs, Draws.Purpose move, Draws.Purpose drop) {
        this.transitions = transitions;
        overridden = new long[transitions.dropBelow.length];
        moveKeys = Draws.keys(seed, runs, move);
        dropKeys = Draws.keys(seed, runs, drop);
        places = new long[runs.count()];
        states = new long[runs.count()];
        Arrays.fill(states, transitions.initialState);
        waiting = new int[runs.count()];
    }

    /** Returns the process of each batch, at tick 0. They share their tables. */
    public static Function<Runs, ChannelProcess> prepare(Channel channel, long seed) {
        TransitionTable transitions = TransitionTable.of(channel);
        return runs -> new ChannelProcess(transitions, seed, runs, Draws.Purpose.MOVE, Draws.Purpose.DROP);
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

    /** Adds to an empty set the senders whose packet of this tick gets through, without a branch for each. That of tick 0 always does. */
    public void deliver(RunSet senders, Overrides overrides, RunSet delivered) {
        if (tick == 0) {
            delivered.addAll(senders);
            return;
        }
        long[] below = dropBelow(overrides);
        for (int place = 0; place < senders.size(); place++) {
            int run = senders.get(place);
            delivered.add(run, (int) (~(Draws.uniform(dropKeys[run], tick) - below[state(run)]) >>> 63));
        }
    }

    private long[] dropBelow(Overrides overrides) {
        if (!overrides.outage() && overrides.drop().isEmpty()) {
            return transitions.dropBelow;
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
