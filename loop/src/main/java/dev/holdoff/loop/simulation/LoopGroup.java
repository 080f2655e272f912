package dev.holdoff.loop.simulation;

import static java.util.Objects.requireNonNull;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.medium.Network;
import dev.holdoff.loop.medium.Share;
import dev.holdoff.loop.plugin.PluginPolicy;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/**
 * Neighbouring loops of a network that take the same steps on different draws, so that one batch can move them all. A thousand
 * copies are then a few long arrays, where a batch for each would be too many small ones for the processor's cache.
 *
 * @param kind the loop whose steps they all take. Neighbouring groups of one kind have the very same, and so share its set-up.
 * @param first the index of the first in the network
 */
public record LoopGroup(Experiment kind, int first, List<Experiment> loops) {
    /** Cuts a network's loops into as few groups as a limit on the size of each allows. */
    public static List<LoopGroup> of(Network network, ToIntFunction<Experiment> most) {
        List<Experiment> all = network.loops();
        List<LoopGroup> groups = new ArrayList<>();
        Experiment kind = all.get(0);
        for (int first = 0, end = 1; first < all.size(); first = end++) {
            kind = first > 0 && alike(kind, all.get(first)) ? kind : all.get(first);
            long limit = Math.min(all.size(), (long) first + most.applyAsInt(kind));
            while (end < limit && alike(kind, all.get(end))) {
                end++;
            }
            groups.add(new LoopGroup(kind, first, all.subList(first, end)));
        }
        return groups;
    }

    /** Only a guard looks at its loop's turns. What a plugin looks at is not known, so each of its loops goes by itself. */
    private static boolean alike(Experiment one, Experiment other) {
        Share own = requireNonNull(one.share());
        Share others = requireNonNull(other.share());
        return !(one.policy().unwrapped() instanceof PluginPolicy)
                && Objects.equals(own.priority(), others.priority())
                && (!one.policy().safeguards().guard() || Objects.equals(own.turns(), others.turns()))
                && one.equals(other.with(other.policy(), one.run().seed()).withShare(own));
    }

    /** Returns a set-up for each group, which is done once for each kind. */
    public static <T> List<T> prepareEach(List<LoopGroup> groups, Function<Experiment, T> prepare) {
        IdentityHashMap<Experiment, T> done = new IdentityHashMap<>();
        return groups.stream()
                .map(group -> done.computeIfAbsent(group.kind, prepare))
                .toList();
    }

    /** Returns the batch that has some runs of every copy. */
    public Runs runs(Runs ofEach) {
        return new Runs(
                ofEach.first(),
                ofEach.count(),
                loops.stream().map(loop -> loop.run().seed()).toList());
    }
}
