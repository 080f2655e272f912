package dev.holdoff.loop.radio;

import dev.holdoff.loop.event.Overrides;
import dev.holdoff.loop.random.Draws;
import dev.holdoff.model.Channel;
import java.util.Arrays;
import java.util.function.LongFunction;

/** One run of a channel: its true state, which no trigger may see. */
public final class ChannelProcess {
    private final TransitionTable transitions;
    private final long[] dropBelow;
    private final long moveKey;
    private final long dropKey;
    private int state;
    private long tick;

    private ChannelProcess(TransitionTable transitions, long[] dropBelow, int state, long seed, long run) {
        this.transitions = transitions;
        this.dropBelow = dropBelow;
        this.state = state;
        moveKey = Draws.key(seed, run, Draws.Purpose.MOVE);
        dropKey = Draws.key(seed, run, Draws.Purpose.DROP);
    }

    /** Returns the process of each run number, at tick 0. They share their tables. */
    public static LongFunction<ChannelProcess> prepare(Channel channel, long seed) {
        TransitionTable transitions = new TransitionTable(channel);
        long[] dropBelow = Arrays.stream(channel.drop().entries())
                .mapToLong(Draws::threshold)
                .toArray();
        return run -> new ChannelProcess(transitions, dropBelow, channel.initialState(), seed, run);
    }

    public long tick() {
        return tick;
    }

    public int state() {
        return state;
    }

    /** Returns whether a packet sent on this tick is dropped. The caller exempts tick 0 of a loop. */
    public boolean drops() {
        return falls(tick, dropBelow[state]);
    }

    /** Like {@link #drops()}, on the same draw, but under overrides. */
    public boolean drops(Overrides overrides) {
        return drops(overrides, tick);
    }

    /** The same on the draw of a given number, for a relay, whose ticks can have many packets. */
    public boolean drops(Overrides overrides, long draw) {
        return overrides.outage()
                || falls(
                        draw,
                        overrides.drop().isEmpty()
                                ? dropBelow[state]
                                : Draws.threshold(overrides.drop().get(state)));
    }

    private boolean falls(long draw, long below) {
        return Draws.uniform(dropKey, draw) < below;
    }

    /** Ends this tick: the state moves by P₁ if a packet was sent, and by P₀ if not. */
    public void move(boolean sent) {
        state = transitions.next(state, sent, Draws.uniform(moveKey, tick++));
    }

    /** Goes to a tick without moving, as a proxy does that joins a run late. */
    public void resumeAt(long resumed) {
        tick = resumed;
    }
}
