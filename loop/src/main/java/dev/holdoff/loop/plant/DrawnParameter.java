package dev.holdoff.loop.plant;

import dev.holdoff.loop.Runs;
import dev.holdoff.loop.random.Distribution;
import java.util.stream.IntStream;

/** A parameter of the true plant that each run draws once, before tick 0. */
public record DrawnParameter(String name, Distribution distribution) {
    /** Returns its value in each run of a batch. */
    public double[] in(long seed, Runs runs) {
        return IntStream.range(0, runs.count())
                .mapToDouble(run -> distribution.draw(runs.seed(seed, run), runs.number(run), name))
                .toArray();
    }
}
