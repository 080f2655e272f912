package dev.holdoff.lab.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The figures of many runs, tick by tick. */
public final class Ensemble {
    final Tally tally;
    private final Estimates estimates;
    private final double[] envelope;

    private final double bound;
    private final int[] ended;

    Ensemble(Tally tally) {
        this.tally = tally;
        estimates = new Estimates(tally);
        envelope = tally.envelope;
        bound = tally.loop.design().objective().bound();
        ended = tally.falls == null ? new int[0] : tally.falls.endedBy();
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
        return tally.sent(tick);
    }

    /** Returns the number of runs that had not overflowed by the tick. Shares of ticks count only these. */
    public long running(int tick) {
        return runs() - (ended.length == 0 ? 0 : ended[tick]);
    }

    private double ticksRunFrom(int first) {
        return (double)
                IntStream.rangeClosed(first, ticks()).mapToLong(this::running).sum();
    }

    /** Returns how the loop fared on its shared medium. */
    public Traffic traffic() {
        return tally.traffic.figures();
    }

    /** Returns each state's root mean square over the second half, which is NaN if a run ended early. */
    double[] stateRms() {
        return Arrays.stream(tally.stateSquare.means())
                .map(square -> Math.sqrt(Math.max(0, square)))
                .toArray();
    }

    /** Returns the share of all ticks on which an input was at one of its limits. */
    double saturatedFraction() {
        return (double) tally.saturated / ticksRunFrom(1);
    }

    double lostInputFraction() {
        return (double) tally.lostInputs / ticksRunFrom(1);
    }

    public double steadyMeanSquare() {
        return tally.steadySize.mean(0) * bound;
    }

    /** Returns the standard error of {@link #steadyMeanSquare}, from the spread of the runs' own means. */
    public double steadyStandardError() {
        return tally.steadySize.standardError(0) * bound;
    }

    /** Returns NaN if every run had overflowed before the second half. */
    public double steadyFraction() {
        return steadyShare(IntStream.rangeClosed(ticks() / 2 + 1, ticks())
                .mapToLong(tally::sent)
                .sum());
    }

    private double steadyShare(long count) {
        int steadyTicks = ticks() - ticks() / 2;
        return (double) count / (ticksRunFrom(ticks() / 2 + 1) / steadyTicks) / steadyTicks;
    }

    /** Returns the share of the second half's ticks on which the guard sent against the policy's wish. */
    double steadyForcedFraction() {
        return steadyShare(tally.steadyForced);
    }

    /** Returns the tick from 1 on where the mean square is the largest multiple of its envelope. */
    public int worstTick() {
        int worst = 1;
        for (int k = 2; k <= ticks(); k++) {
            worst = running(worst) == runs() && !(tally.relativeSize.mean(k) <= tally.relativeSize.mean(worst))
                    ? k
                    : worst;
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
        Levels levels = tally.levels;
        return IntStream.range(0, levels.sizes.length)
                .mapToObj(i -> new FractionUpTo(
                        levels.sizes[i],
                        (double) levels.runs[i] / (double) runs(),
                        levels.runs[i] == runs() ? (double) levels.packets[i] / (double) levels.ticks[i] : Double.NaN))
                .toList();
    }
}
