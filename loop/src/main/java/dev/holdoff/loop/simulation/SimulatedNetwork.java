package dev.holdoff.loop.simulation;

import dev.holdoff.loop.Runs;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.medium.Bid;
import dev.holdoff.loop.medium.Medium;
import dev.holdoff.loop.medium.Network;
import dev.holdoff.loop.medium.Share;
import dev.holdoff.loop.plant.PlantException;
import dev.holdoff.loop.plugin.TriggerException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;

/** A batch of runs of all the loops on a medium, in {@link LoopGroup}s. A trace needs each loop to be a group by itself. */
public final class SimulatedNetwork {
    /** Takes the rows of the loops' traces, tick by tick. */
    public interface RowReader<E extends Exception> {
        void accept(int loop, TraceRow row) throws E;
    }

    private final Medium medium;
    private final List<LoopGroup> groups;
    private final int runs;
    private final SimulatedLoop[] loops;
    private final long[] lastTicks;
    private final Bid[] bids;
    private final boolean[] playing;
    private long tick = -1;

    private SimulatedNetwork(Network network, List<LoopGroup> groups, List<Simulator> simulators, Runs ofEach) {
        this.groups = groups;
        runs = ofEach.count();
        medium = network.medium(ofEach);
        loops = new SimulatedLoop[groups.size()];
        for (int i = 0; i < loops.length; i++) {
            try {
                loops[i] = simulators.get(i).batch(groups.get(i).runs(ofEach));
            } catch (PlantException e) {
                throw e.adding(whose(i, e.run()));
            }
        }
        lastTicks = groups.stream().mapToLong(group -> group.kind().lastTick()).toArray();
        bids = Arrays.stream(loops).map(loop -> loop.plant().sensor().bid()).toArray(Bid[]::new);
        playing = new boolean[loops.length];
    }

    /** Does the set-up once, and returns the network of each batch, before tick 0. Any thread may call the result. */
    public static Function<Runs, SimulatedNetwork> prepare(Network network, List<LoopGroup> groups) {
        List<Simulator> simulators = LoopGroup.prepareEach(groups, Simulator::new);
        return runs -> new SimulatedNetwork(network, groups, simulators, runs);
    }

    /** The same with each loop by itself. */
    public static Function<Runs, SimulatedNetwork> prepare(Network network) {
        return prepare(network, LoopGroup.of(network, loop -> 1));
    }

    public SimulatedLoop loop(int group) {
        return loops[group];
    }

    /**
     * Plays the next tick of every group that is not over, the first being tick 0. A group that has finished it goes straight on to
     * its next bid, so that its numbers are fetched from memory only once a tick.
     *
     * @param finished is told of each group between the two
     */
    public void tick(IntConsumer finished) {
        int group = 0;
        try {
            for (tick++; tick == 0 && group < loops.length; group++) {
                bid(group, tick);
            }
            resolve();
            for (group = 0; group < loops.length; group++) {
                if (playing[group]) {
                    loops[group].finish();
                    finished.accept(group);
                    bid(group, tick + 1);
                }
            }
        } catch (TriggerException e) {
            throw whose(group, e.run()).isEmpty() ? e : new TriggerException(e.getMessage() + whose(group, e.run()));
        } catch (PlantException e) {
            throw e.adding(whose(group, e.run()));
        }
    }

    private void bid(int group, long on) {
        if (advance(group, on, false)) {
            loops[group].plant().observe();
        }
    }

    /** Returns the words that name the loop of a run, unless it is alone. */
    private String whose(int group, int run) {
        Share share = groups.get(group).loops().get(run / runs).share();
        return share == null ? "" : " (loop " + share.name() + ")";
    }

    /** Hands over the rows of a batch of one from tick 0. A loop's rows stop at its last tick, or where its run ends. */
    public <E extends Exception> void trace(long lastTick, RowReader<E> reader) throws E {
        while (tick < lastTick) {
            look();
            play(reader);
        }
    }

    /** Moves a batch of one to its next tick, and stops where the sensors have looked but not yet decided. */
    public void look() {
        tick++;
        for (int i = 0; i < loops.length; i++) {
            if (advance(i, tick, true)) {
                loops[i].plant().look();
            }
        }
    }

    /** Plays the rest of the tick that {@link #look} began, and hands over its rows. */
    public <E extends Exception> void play(RowReader<E> reader) throws E {
        for (int i = 0; i < loops.length; i++) {
            if (playing[i]) {
                loops[i].plant().decide();
            }
        }
        resolve();
        for (int i = 0; i < loops.length; i++) {
            if (playing[i]) {
                reader.accept(i, loops[i].finishWithRow());
            }
        }
    }

    /** Returns whether a loop takes part in this tick. */
    public boolean playing(int loop) {
        return playing[loop];
    }

    /** Moves a loop's plant, and returns whether it takes part in this tick. */
    private boolean advance(int loop, long to, boolean stopsEnded) {
        playing[loop] = (to == 0 || playing[loop])
                && to <= lastTicks[loop]
                && (loops[loop].plant().advance() || !stopsEnded);
        if (!playing[loop]) {
            bids[loop].clear();
        }
        return playing[loop];
    }

    private void resolve() {
        if (tick > 0) {
            medium.resolve(tick, bids);
        }
    }
}
