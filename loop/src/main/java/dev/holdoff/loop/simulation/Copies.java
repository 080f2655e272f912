package dev.holdoff.loop.simulation;

import static java.util.Objects.requireNonNull;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.medium.Network;
import dev.holdoff.loop.medium.Share;
import dev.holdoff.loop.plugin.PluginPolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;

/**
 * Neighbouring loops of a network that take the same steps on different draws, so that one batch can move them all. A thousand
 * copies are then a few long arrays, where a batch for each would be too many small ones for the processor's cache.
 *
 * @param first the index of the first in the network
 */
public record Copies(int first, List<Experiment> loops) {
    /** Cuts a network's loops into as few groups as a limit on the size of each allows. */
    public static List<Copies> of(Network network, ToIntFunction<Experiment> most) {
        List<Experiment> all = network.loops();
        List<Copies> groups = new ArrayList<>();
        for (int first = 0, end = 1; first < all.size(); first = end++) {
            long limit = Math.min(all.size(), (long) first + most.applyAsInt(all.get(first)));
            while (end < limit && alike(all.get(first), all.get(end))) {
                end++;
            }
            groups.add(new Copies(first, all.subList(first, end)));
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

    /** Returns the loop whose steps they all take. */
    public Experiment loop() {
        return loops.get(0);
    }

    /** Returns the batch that has some runs of every copy. */
    public Runs runs(Runs ofEach) {
        return new Runs(
                ofEach.first(),
                ofEach.count(),
                loops.stream().map(loop -> loop.run().seed()).toList());
    }
}
