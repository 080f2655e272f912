package dev.holdoff.cli;

import dev.holdoff.lab.report.Digest;
import dev.holdoff.lab.report.HoldingDigest;
import dev.holdoff.live.PeerSummary;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.RunSettings;
import dev.holdoff.results.Numbers;
import dev.holdoff.results.ResultStatus;
import dev.holdoff.results.RunSummary;
import dev.holdoff.scenario.Scenario;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.LongStream;

/** The summaries of a live run, for a person. */
final class RunDigest {
    /** The share of late ticks from which a run's timing no longer counts as held. */
    private static final double TOO_LATE = 0.01;

    private RunDigest() {}

    static String of(PeerSummary summary) {

        return "The " + summary.role() + " is done (" + summary.status().label() + "): "
                + Numbers.count(summary.ticks()) + " ticks, " + Numbers.count(summary.received())
                + " samples delivered.\n";
    }

    static Digest of(RunSummary summary, Scenario scenario) {
        Experiment experiment = scenario.experiment();
        Digest digest = new Digest("Run " + summary.status().label().replace("peer_lost", "lost a peer") + " after "
                + Numbers.count(summary.ticks()) + " ticks.");
        if (summary.transmissionFraction() != null) {
            digest.row(
                    "Packets",
                    Numbers.count(summary.sent()) + " sent on " + Numbers.count(summary.ticks()) + " ticks ("
                            + Numbers.percent(summary.transmissionFraction()) + "), "
                            + Numbers.count(summary.received()) + " delivered");
        }
        if (summary.forced() != null && summary.ticks() > 0) {
            digest.row("", Numbers.count(summary.forced()) + " forced by the guard");
        }
        if (summary.heartbeats() != null && summary.ticks() > 0) {
            digest.row("", Numbers.count(summary.heartbeats()) + " forced by the heartbeat");
        }
        if (summary.steadyMeanSquare() != null) {
            digest.row(
                    "Mean square",
                    Numbers.brief(summary.steadyMeanSquare()) + " over the second half, beside the bound "
                            + Numbers.brief(summary.bound()) + " (one run is a sample, not a verdict)");
        }
        if (summary.lqrCost() != null) {
            digest.row("LQR cost", Numbers.brief(summary.lqrCost()) + " per tick over the second half");
        }
        HoldingDigest.describe(summary.holding(), experiment, scenario.names(), digest);
        OutsideDigest.describe(summary, digest);
        timing(summary, experiment.run(), digest);
        LinkDigest.rows(summary.timing(), experiment.run(), digest);
        RunSummary.Restarts restarts = summary.timing().restarts();
        if (restarts != null && restarts.proxy() + restarts.controller() > 0) {
            digest.row("Restarts", "proxy " + restarts.proxy() + ", controller " + restarts.controller());
        }
        periodVerdict(summary, experiment.run()).ifPresent(digest::note);
        LinkDigest.notes(summary, experiment).forEach(digest::note);
        return digest;
    }

    private static void timing(RunSummary summary, RunSettings run, Digest digest) {
        RunSummary.Timing timing = summary.timing();
        if (timing.ticksPerSecond() != null) {
            digest.row(
                    "Timing",
                    (run.lockstep() ? "lockstep, " : "real time, ") + Numbers.brief(timing.ticksPerSecond())
                            + " ticks a second");
        }
        RunSummary.Percentiles lateness = timing.latenessUs();
        if (lateness != null) {
            digest.row(
                    "",
                    "ticks started late by " + Numbers.brief(lateness.p50()) + " µs (median), "
                            + Numbers.brief(lateness.p99()) + " µs (99%), " + Numbers.brief(lateness.max())
                            + " µs (worst)");
            digest.row(
                    "",
                    summary.lateInputs() + " late inputs, " + timing.lateSamples() + " late samples, "
                            + timing.lateAcks() + " late acknowledgements, " + timing.overruns() + " overruns");
        }
    }

    private static Optional<String> periodVerdict(RunSummary summary, RunSettings run) {
        RunSummary.Timing timing = summary.timing();
        // What a slow link explains is left to LinkDigest, and a late input that changed nothing is no fault.
        long lateInputs =
                run.distant() ? 0 : Objects.requireNonNullElse(timing.lateInputsChanged(), summary.lateInputs());
        long lateSamples = run.distant() ? 0 : Objects.requireNonNullElse(timing.lateSamples(), 0L);
        long overdue = Objects.requireNonNullElse(timing.overdueSamples(), 0L);
        long late = LongStream.of(
                        lateInputs,
                        Objects.requireNonNullElse(timing.overruns(), 0L),
                        Math.max(0, lateSamples - overdue) + Objects.requireNonNullElse(timing.lateAcks(), 0L))
                .max()
                .orElseThrow();
        if (late == 0 || (double) late < TOO_LATE * (double) summary.ticks()) {
            return Optional.empty();
        }
        boolean peerAway =
                summary.status() == ResultStatus.PEER_LOST || !new RunSummary.Restarts(0, 0).equals(timing.restarts());
        String share =
                Numbers.percent(Math.min(1, (double) late / (double) summary.ticks())) + " of the ticks were late";
        return Optional.of(
                peerAway
                        ? share + ", and a peer was away for part of the run."
                        : "This machine could not hold the period of "
                                + Numbers.brief((double) run.period().toNanos() / 1e6) + " ms: " + share
                                + ".\nThat may have changed the results. Choose a longer run.period, or run.clock=lockstep.");
    }
}
