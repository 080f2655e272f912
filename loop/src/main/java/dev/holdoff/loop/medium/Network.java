package dev.holdoff.loop.medium;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.random.Draws;
import dev.holdoff.model.Channel;
import dev.holdoff.model.Turns;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Loops of one period on a medium of some slots a tick.
 *
 * @param loops each with its {@link Share}, and with a seed of its own
 */
public record Network(List<Experiment> loops, Access access, int slots) {
    public static final int MAX_LOOPS = 1000;

    /** Puts loops on a medium. Their seeds must differ: see {@link Draws#seedOfLoop}. */
    public static Network of(List<String> names, List<Experiment> loops, Access access, int slots) {
        Channel burstiest = !(access instanceof Access.ByPriority)
                ? null
                : loops.stream()
                        .map(loop -> loop.design().channel())
                        .distinct()
                        .max(Comparator.comparingDouble(Channel::spectralRadius))
                        .orElseThrow();
        return new Network(
                IntStream.range(0, loops.size())
                        .mapToObj(i ->
                                loops.get(i).withShare(share(names.get(i), i, loops.size(), access, slots, burstiest)))
                        .toList(),
                access,
                slots);
    }

    /** Returns a loop by itself, which is on no medium and has no share. */
    public static Network alone(Experiment loop) {
        return new Network(List.of(loop), new Access.Scheduled(List.of(Turns.EVERY_TICK)), 1);
    }

    private static Share share(
            String name, int loop, int loops, Access access, int slots, @Nullable Channel burstiest) {
        if (access instanceof Access.ByPriority ranked) {
            Turns turns = ranked.turns().get(loop);
            boolean alwaysGranted = loops <= slots && turns.equals(Turns.EVERY_TICK);
            return new Share(
                    name, turns, alwaysGranted ? null : ranked.priorities().get(loop), loops, burstiest);
        }
        return new Share(
                name,
                access instanceof Access.Scheduled scheduled ? scheduled.turns().get(loop) : null,
                null,
                loops,
                burstiest);
    }

    /** Returns the last tick of the loop that runs longest. One that is over asks for nothing. */
    public long lastTick() {
        return loops.stream().mapToLong(Experiment::lastTick).max().orElseThrow();
    }

    /** Returns the medium of a batch. */
    public Medium medium(Runs runs) {
        if (access instanceof Access.Scheduled scheduled) {
            return new Timetable(scheduled.turns(), runs.count());
        }
        if (access instanceof Access.ByPriority) {
            return new Ranking(loops.size(), Math.min(slots, loops.size()), runs.count());
        }
        long[][] keys = loops.stream()
                .map(loop -> Draws.keys(loop.run().seed(), runs, Draws.Purpose.ACCESS))
                .toArray(long[][]::new);
        return new Contention(access, slots, keys);
    }
}
