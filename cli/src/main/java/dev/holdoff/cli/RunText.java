package dev.holdoff.cli;

import static dev.holdoff.report.Printout.fill;

import dev.holdoff.live.PeerSummary;
import dev.holdoff.loop.Experiment;
import dev.holdoff.report.ActualText;
import dev.holdoff.report.ChannelText;
import dev.holdoff.report.HoldingText;
import dev.holdoff.report.Printout;
import dev.holdoff.results.LiveSummary;
import dev.holdoff.results.NetworkRunSummary;
import dev.holdoff.results.OutsideSummary;
import dev.holdoff.results.RunSummary;
import dev.holdoff.scenario.NetworkScenario;
import dev.holdoff.scenario.Resolved;
import dev.holdoff.scenario.Scenario;

/** The summaries of a live run, for a person. */
final class RunText {
    /** The share of an outside plant's replies from which missing ones deserve a warning. */
    private static final double TOO_MANY_MISSING = 0.01;

    private RunText() {}

    static String of(PeerSummary summary) {
        String done = "The {} is done ({}): {} ticks, {} samples delivered.\n";
        return fill(done, summary.role(), summary.status().label(), summary.ticks(), summary.received());
    }

    static Printout of(LiveSummary summary, Resolved scenario) {
        return summary instanceof NetworkRunSummary network
                ? NetworkRunText.of(network, (NetworkScenario) scenario)
                : of((RunSummary) summary, (Scenario) scenario);
    }

    static Printout of(RunSummary summary, Scenario scenario) {
        Experiment experiment = scenario.experiment();
        long ticks = summary.ticks();

        Printout out = new Printout(
                "{}Run {} after {} ticks.", TimingText.warning(summary, experiment.run()), ended(summary), ticks);
        String packets = "{} sent on {} ticks ({%}), {} delivered";
        out.row("Packets", packets, summary.sent(), ticks, summary.transmissionFraction(), summary.received());
        if (ticks > 0) {
            out.row("", "{} forced by the guard", summary.forced());
            out.row("", "{} forced by the heartbeat", summary.heartbeats());
        }
        out.row(
                "Lost inputs",
                "{} on the modelled link, which are not counted as late; {}",
                summary.lostInputs(),
                ChannelText.onLoss(experiment));
        OutsideSummary outside = summary.outsidePlant();
        String whose = outside != null && outside.toldOnlyOutput() ? " of the estimated state," : "";
        String size = "{}{} over the second half, beside the bound {} (one run is a sample, not a verdict)";
        out.row("Mean square", size, summary.steadyMeanSquare(), whose, summary.bound());
        out.row("LQR cost", "{} per tick{} over the second half", summary.lqrCost(), whose);
        HoldingText.add(summary.holding(), experiment, scenario.names(), out);
        if (outside != null) {
            outsidePlant(outside, ticks, out);
        } else {
            ActualText.addDraw(experiment, out);
        }
        TimingText.add(summary, experiment.run(), out);
        LinkText.add(summary.timing(), experiment, out);
        addRestarts(summary, out);
        return out;
    }

    static String ended(LiveSummary summary) {
        return summary.status().label().replace("peer_lost", "lost a peer");
    }

    static void addRestarts(RunSummary summary, Printout out) {
        RunSummary.Restarts restarts = summary.timing().restarts();
        if (restarts != null && restarts.proxy() + restarts.controller() > 0) {
            out.row("Restarts", "proxy {}, controller {}", restarts.proxy(), restarts.controller());
        }
    }

    private static void outsidePlant(OutsideSummary plant, long ticks, Printout out) {
        out.row("Plant", "outside, at {}; the scenario's is only the model", plant.address());
        long missing = plant.missingReplies();
        if (missing > 0) {
            out.row("", "{} of its replies were missing, and bridged by prediction", missing);
        }
        if (plant.toldOnlyOutput()) {
            out.note(
                    "The plant did not tell its true state on {} ticks. There, x is the sensor's estimate."
                            + " Sizes, costs, steps and falls are judged on that, and the true error can be larger.",
                    plant.estimatedStates());
        }
        double share = (double) missing / (double) ticks;
        if (share >= TOO_MANY_MISSING) {
            out.note(
                    "{%} of the rows hold the model's prediction in place of the plant's state, and the figures include them."
                            + "\nIf the plant is slow, choose a longer run.period, or run.clock=lockstep.",
                    share);
        }
    }
}
