package dev.holdoff.lab.simulation;

import static java.util.Objects.requireNonNull;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.Fall;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.plant.RunEnds;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** When runs fell, overflowed or crashed, and how the others fared. */
final class Falls {
    /** For each tick, the runs that fell on it. */
    private final int[] fell;

    /** For each tick, the runs that overflowed or crashed on it, and so ended. They are among the fallen. */
    private final int[] ended;

    /** The second half's mean size of each run that did not fall, in multiples of the bound. */
    final Moments standing = new Moments(1);

    private long crashes;

    private @Nullable String firstCrash;

    Falls(int ticks) {
        fell = new int[ticks + 1];
        ended = new int[ticks + 1];
    }

    /** Follows the runs of one batch. */
    static final class Watch {
        private final RunEnds ends;
        private final Set<Long> kicks;

        /** Empty if the user has said what a fall is. */
        private final Fall[] guesses;

        Watch(Experiment experiment, Runs runs, RunEnds ends) {

            this.ends = ends;
            kicks = experiment.kickTicks();
            guesses = new Fall[experiment.regulation().failsWhen() != null ? 0 : runs.count()];
            Arrays.setAll(guesses, run -> new Fall(experiment.design().objective()));
        }

        void add(long tick, double[] relativeSizes) {
            boolean kicked = !kicks.isEmpty() && kicks.contains(tick);
            for (int run = 0; run < guesses.length; run++) {
                guesses[run].add(tick, relativeSizes[run], 1, kicked);
            }
        }

        /** Adds a loop's runs to its totals, after those of every earlier batch. */
        void conclude(Part part, double[] steadySizes) {
            Falls totals = requireNonNull(part.tally().falls);
            double[] block = new double[part.tally().runsInBlock()];
            for (int from = part.from(); from < part.to(); from += block.length) {
                int upright = 0;
                for (int run = from; run < Math.min(part.to(), from + block.length); run++) {
                    if (!countFall(totals, part.runs().number(run), run)) {
                        block[upright++] = steadySizes[run];
                    }
                }
                if (upright > 0) {
                    totals.standing.add(0, block, 0, upright, upright, totals.standing.count() == 0);
                    totals.standing.countRuns(upright);
                }
            }
        }

        /** Returns the tick on which a finished run fell, if it did. */
        OptionalLong tickOf(int run) {
            OptionalLong tick = guesses.length == 0 ? ends.metOn(run) : guesses[run].tick();
            return tick.isEmpty() && ends.ended().contains(run) ? OptionalLong.of(ends.endedOn(run)) : tick;
        }

        private boolean countFall(Falls totals, long number, int run) {
            OptionalLong tick = tickOf(run);
            if (ends.ended().contains(run)) {
                totals.ended[(int) ends.endedOn(run)]++;
            }
            if (ends.crash(run) != null && totals.crashes++ == 0) {
                totals.firstCrash = "in run " + (number + 1) + ", " + ends.crash(run);
            }
            tick.ifPresent(k -> totals.fell[(int) k]++);
            return tick.isPresent();
        }
    }

    long runs() {
        return Arrays.stream(fell).asLongStream().sum();
    }

    /** Returns the number of runs that ended early, the crashed ones too. */
    long overflows() {
        return Arrays.stream(ended).asLongStream().sum();
    }

    long crashes() {
        return crashes;
    }

    /** Returns how the crashed run with the lowest number crashed, or null if none did. */
    @Nullable
    String firstCrash() {
        return firstCrash;
    }

    int fellOn(int tick) {
        return fell[tick];
    }

    /** Returns the first tick by which this share of the falls had happened, or null if there were none. */
    @Nullable
    Long tickOf(double share) {
        double wanted = Math.max(1, share * (double) runs());
        long seen = 0;
        for (int k = 0; k < fell.length; k++) {
            seen += fell[k];
            if ((double) seen >= wanted) {
                return (long) k;
            }
        }
        return null;
    }

    /** Returns for each tick how many runs had ended by then. */
    int[] endedBy() {
        int[] sums = ended.clone();
        Arrays.parallelPrefix(sums, Integer::sum);
        return sums;
    }
}
