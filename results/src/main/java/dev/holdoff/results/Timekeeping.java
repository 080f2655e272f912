package dev.holdoff.results;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.RunSettings;
import org.jspecify.annotations.Nullable;

/**
 * Whether a real-time run held its period, and what came of it if not. Each is null where it does not apply.
 *
 * @param lateFraction the share of ticks that were late, by whichever count of lateness is the largest
 * @param lostToLateness whether the plant diverged or fell, some packet was late, and with every packet on time neither would have happened
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Timekeeping(
        @Nullable Boolean keptTime,
        @Nullable Double lateFraction,
        @Nullable OnTime onTime,
        @Nullable Boolean lostToLateness) {
    public static final Timekeeping UNJUDGED = new Timekeeping(null, null, null, null);

    /** The share of late ticks from which a run's timing no longer counts as held. */
    private static final double TOO_LATE = 0.01;

    /** Lateness may only have hastened a divergence, so the repeat goes on for up to so many times as long. */
    private static final long OUTLASTS = 10;

    /** Judges a run of an experiment, whose events are those that were played. */
    public static Timekeeping of(RunSummary summary, Experiment played) {
        if (played.run().lockstep() || summary.ticks() == 0) {
            return UNJUDGED;
        }
        long late = Math.max(lateOnHost(summary, played.run()), lateOnLink(summary.timing()));
        double fraction = Math.min(1, (double) late / (double) summary.ticks());
        boolean kept = fraction < TOO_LATE;
        boolean diverged = summary.status() == ResultStatus.DIVERGED;
        boolean lost = diverged || Boolean.TRUE.equals(summary.holding().fell());
        OnTime onTime = lost || (!kept && summary.status() != ResultStatus.FAILED)
                ? OnTime.of(played, 0, diverged ? outlasting(summary.ticks() + 1, played.run()) : summary.ticks())
                : null;
        Boolean lostToLateness = (lost && onTime != null) ? anyLate(summary) && onTime.held() : null;
        return new Timekeeping(kept, fraction, onTime, lostToLateness);
    }

    /** Returns whether so many ticks were late even without those that a slow link could explain. */
    public static boolean hostTooSlow(RunSummary summary, RunSettings run) {
        return (double) lateOnHost(summary, run) / (double) summary.ticks() >= TOO_LATE;
    }

    static long outlasting(long overflowTick, RunSettings run) {
        return Math.max(overflowTick, Math.min(Math.min(run.ticks(), OnTime.MAX_TICKS), OUTLASTS * overflowTick));
    }

    /** A run can also differ from its repeat through a real loss, a restart or another program's controller. */
    private static boolean anyLate(RunSummary summary) {
        RunSummary.Timing timing = summary.timing();
        return requireNonNullElse(timing.lateInputsChanged(), summary.lateInputs()) > 0
                || requireNonNullElse(timing.lateSamples(), 0L) > 0
                || requireNonNullElse(timing.lateAcks(), 0L) > 0
                || requireNonNullElse(timing.lateGrants(), 0L) > 0
                || lateOnLink(timing) > 0;
    }

    /** A link that is as quick as declared leaves both counts at 0. */
    private static long lateOnLink(RunSummary.Timing timing) {
        return Math.max(
                requireNonNullElse(timing.lateInputsChanged(), 0L), requireNonNullElse(timing.overdueSamples(), 0L));
    }

    /** What a slow link could explain is not counted here, and neither is a late input that changed nothing. */
    private static long lateOnHost(RunSummary summary, RunSettings run) {
        RunSummary.Timing timing = summary.timing();
        long inputs = run.distant() ? 0 : requireNonNullElse(timing.lateInputsChanged(), summary.lateInputs());
        long samples = run.distant() ? 0 : requireNonNullElse(timing.lateSamples(), 0L);
        long radio = Math.max(0, samples - requireNonNullElse(timing.overdueSamples(), 0L))
                + requireNonNullElse(timing.lateAcks(), 0L)
                + requireNonNullElse(timing.lateGrants(), 0L);
        long replies =
                summary.outsidePlant() == null ? 0 : summary.outsidePlant().missingReplies();
        return Math.max(Math.max(inputs, radio), Math.max(replies, requireNonNullElse(timing.overruns(), 0L)));
    }

    /** Returns the reason for a divergence, with the part that lateness had in it. */
    String explain(String overflow) {
        if (Boolean.TRUE.equals(lostToLateness)) {
            return "lateness caused this: " + overflow
                    + ", and with every packet on time the same run does not diverge";
        }
        return lostToLateness == null && Boolean.FALSE.equals(keptTime) && lateFraction != null
                ? Numbers.percent(lateFraction) + " of the ticks were late, which may be why " + overflow
                : overflow;
    }
}
