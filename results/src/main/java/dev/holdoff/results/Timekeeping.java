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
 * @param lostToLateness whether the plant diverged or fell, and would not have with every packet on time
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

    /** Judges a run of an experiment, whose events are those that were played. */
    public static Timekeeping of(RunSummary summary, Experiment played) {
        if (played.run().lockstep() || summary.ticks() == 0) {
            return UNJUDGED;
        }
        double fraction = Math.min(1, (double) lateTicks(summary, played.run()) / (double) summary.ticks());
        boolean kept = fraction < TOO_LATE;
        boolean diverged = summary.status() == ResultStatus.DIVERGED;
        boolean lost = diverged || Boolean.TRUE.equals(summary.holding().fell());
        OnTime onTime = lost || (!kept && summary.status() != ResultStatus.FAILED)
                ? OnTime.of(played, summary.ticks() + (diverged ? 1 : 0))
                : null;
        return new Timekeeping(
                kept,
                fraction,
                onTime,
                (lost && onTime != null) ? !onTime.diverged() && !Boolean.TRUE.equals(onTime.fell()) : null);
    }

    /** What a declared slow link explains is not counted, and neither is a late input that changed nothing. */
    private static long lateTicks(RunSummary summary, RunSettings run) {
        RunSummary.Timing timing = summary.timing();
        long inputs = run.distant() ? 0 : requireNonNullElse(timing.lateInputsChanged(), summary.lateInputs());
        long samples = run.distant() ? 0 : requireNonNullElse(timing.lateSamples(), 0L);
        long radio = Math.max(0, samples - requireNonNullElse(timing.overdueSamples(), 0L))
                + requireNonNullElse(timing.lateAcks(), 0L);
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
