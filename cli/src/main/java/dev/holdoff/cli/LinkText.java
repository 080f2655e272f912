package dev.holdoff.cli;

import static dev.holdoff.report.Printout.counted;
import static java.util.Objects.requireNonNullElse;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.RunSettings;
import dev.holdoff.loop.radio.Delay;
import dev.holdoff.loop.step.Plan;
import dev.holdoff.report.Printout;
import dev.holdoff.results.Numbers;
import dev.holdoff.results.RunSummary;
import dev.holdoff.scenario.value.Durations;
import java.time.Duration;

/** What a run's summary says about the real link to the controller, for a person. */
final class LinkText {
    /** The advised latency is this multiple of the worst that was measured. */
    private static final double HEADROOM = 1.1;

    private LinkText() {}

    static void add(RunSummary.Timing timing, Experiment experiment, Printout out) {
        RunSettings run = experiment.run();
        long changed = requireNonNullElse(timing.lateInputsChanged(), 0L);
        long unchanged = requireNonNullElse(timing.lateInputsUnchanged(), 0L);
        if (changed + unchanged > 0) {
            out.row(
                    "Late inputs",
                    "{} changed nothing, thanks to the plan; for {} no plan held the right input",
                    unchanged,
                    changed);
        }
        long overdue = requireNonNullElse(timing.overdueSamples(), 0L);
        long unused = requireNonNullElse(timing.overdueSamplesUnused(), 0L);
        String samples = overdue == 0 ? "none" : "{}, of which {} never came into use";
        out.row("Overdue samples", samples, timing.overdueSamples(), timing.overdueSamplesUnused());
        RunSummary.Percentiles latency = timing.realLatencyUs();
        double declared = (double) run.realLatency().toNanos() / 1000;
        if (latency != null) {
            String times = "{} ms (median), {} ms (99%), {} ms (worst), beside the declared {} ms";
            out.row(
                    "Real latency",
                    times,
                    latency.p50() / 1e3,
                    latency.p99() / 1e3,
                    latency.max() / 1e3,
                    declared / 1e3);
        }
        if (latency != null && latency.max() > declared) {
            out.note(
                    "The link was slower than declared: it took up to {} ms, and {}.\n{}",
                    latency.max() / 1e3,
                    overdue == 0 ? "yet no sample was overdue" : counted(overdue, "sample") + " came late or never",
                    advice(latency.max(), experiment));
        } else if (overdue > unused) {
            out.note(
                    "{} came into use late, which may have changed the results.\n{}",
                    counted(overdue - unused, "sample"),
                    otherCause(experiment));
        }
        if (unused > 0) {
            out.note("The controller never used " + counted(unused, "sample")
                    + " that the radio had acknowledged: lost on the link, or overtaken by a newer one."
                    + "\nThe loop went on from later samples, so the trace is not that of lockstep.");
        }
        if (run.distant() && overdue == 0 && changed > 0) {
            out.note(
                    "On " + Numbers.count(changed)
                            + " of the ticks the controller's plan had run out or was out of date."
                            + "\nThat may have changed the results. The link or the controller paused for longer than a plan lasts.");
        }
    }

    private static String advice(double worstUs, Experiment experiment) {
        Duration enough = Duration.ofMillis((long) Math.ceil(HEADROOM * worstUs / 1000));
        Delay delay = experiment.remote().delay();
        String advice = "For this link, set run.real_latency=" + Durations.format(enough);
        // Jitter comes off the delay, and the latency must fit into what is left.
        Duration least = enough.plus(delay.jitter());
        if (enough.compareTo(delay.shortest()) > 0) {
            advice += delay.times().size() == 1
                    ? " and channel.delay=" + Durations.format(least)
                    : " and every time of channel.delay to at least " + Durations.format(least);
        }
        boolean bridged = experiment.run().ticksIn(enough)
                <= Plan.mostLatencyTicks(
                        experiment.sampleLength(), experiment.model().inputs());
        return advice + (bridged ? "." : ", with a longer run.period, since no plan spans so many ticks.");
    }

    private static String otherCause(Experiment experiment) {
        Duration least = experiment.remote().delay().shortest();
        if (experiment.run().distant()) {
            return "The measured latency stayed within run.real_latency, but a tick that starts late leaves its sample less time.";
        }
        return "The link was slower than declared, or a process paused: without run.real_latency the link must take next to no time. "
                + (least.isZero()
                        ? "To allow for it and measure it, set that and a channel.delay that is never shorter."
                        : "To allow for it and measure it, set run.real_latency=" + Durations.format(least) + ".");
    }
}
