package dev.holdoff.lab.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The figures of many runs, tick by tick. */
public final class Ensemble {
    final Tally tally;
    private final Estimates estimates;
    private final double[] envelope;
    private final double[] levels;
    private final double bound;

    Ensemble(Tally tally, Estimates estimates, double[] envelope, double[] levels, double bound) {
        this.tally = tally;
        this.estimates = estimates;
        this.envelope = envelope;
        this.levels = levels;
        this.bound = bound;
    }

    public long runs() {
        return tally.steadySize.count();
    }

    public int ticks() {
        return envelope.length - 1;
    }

    public double envelope(int tick) {
        return envelope[tick];
    }

    public double meanSquare(int tick) {
        return tally.relativeSize.mean(tick) * envelope[tick];
    }

    public double standardError(int tick) {
        return tally.relativeSize.standardError(tick) * envelope[tick];
    }

    /** Returns what the verdict makes of a tick from 1 on, where {@link #meanSquare} is always the plain mean of the runs. */
    public Estimate estimate(int tick) {
        return estimates.at(tick);
    }

    /** Returns a tick past which the verdict has only the plain means. */
    int lastRefinedTick() {
        return estimates.lastRefinedTick();
    }

    /** Returns the first tick from 1 on whose upper limit is the largest multiple of its envelope. */
    int verdictTick() {
        int tick = 1;
        double highest = Double.NEGATIVE_INFINITY;
        for (int k = 1; k <= ticks(); k++) {
            double upper = estimate(k).upper();
            if (upper > highest) {
                highest = upper;
                tick = k;
            }
        }
        return tick;
    }

    /** Returns the number of runs that sent on the tick. */
    public long sent(int tick) {
        return tally.sent[tick];
    }

    public double steadyMeanSquare() {
        return tally.steadySize.mean(0) * bound;
    }

    /** Returns the standard error of {@link #steadyMeanSquare}, from the spread of the runs' own means. */
    public double steadyStandardError() {
        return tally.steadySize.standardError(0) * bound;
    }

    public double steadyFraction() {
        int half = ticks() / 2;
        return (double) Arrays.stream(tally.sent, half + 1, ticks() + 1)
                        .asLongStream()
                        .sum()
                / (double) runs()
                / (ticks() - half);
    }

    /** Returns the share of the second half's ticks on which the guard sent against the policy's wish. */
    double steadyForcedFraction() {
        int steadyTicks = ticks() - ticks() / 2;
        return (double) tally.steadyForced / (double) runs() / steadyTicks;
    }

    /** Returns the tick from 1 on where the mean square is the largest multiple of its envelope. */
    public int worstTick() {
        int worst = 1;
        for (int k = 2; k <= ticks(); k++) {
            worst = tally.relativeSize.mean(k) > tally.relativeSize.mean(worst) ? k : worst;
        }
        return worst;
    }

    /**
     * The transmission fraction up to the first reception with a size below X.
     *
     * @param reached the share of the runs that had such a reception
     * @param fraction NaN unless all did, since leaving out the slowest runs would bias it
     */
    public record FractionUpTo(double x, double reached, double fraction) {}

    public List<FractionUpTo> fractionsUpTo() {
        return IntStream.range(0, levels.length)
                .mapToObj(i -> new FractionUpTo(
                        levels[i],
                        (double) tally.levelRuns[i] / (double) runs(),
                        tally.levelRuns[i] == runs()
                                ? (double) tally.levelPackets[i] / (double) tally.levelTicks[i]
                                : Double.NaN))
                .toList();
    }
}
