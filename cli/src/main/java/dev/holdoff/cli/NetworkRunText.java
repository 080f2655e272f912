package dev.holdoff.cli;

import static dev.holdoff.report.Printout.counted;
import static dev.holdoff.report.Printout.fill;
import static java.util.Objects.requireNonNullElse;

import dev.holdoff.loop.RunSettings;
import dev.holdoff.report.Printout;
import dev.holdoff.results.NetworkRunSummary;
import dev.holdoff.results.ResultStatus;
import dev.holdoff.results.RunSummary;
import dev.holdoff.results.RunVerdict;
import dev.holdoff.scenario.NetworkScenario;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The summary of a live run of loops on a medium, for a person. */
final class NetworkRunText {
    private static final int MOST_LISTED = 20;

    private NetworkRunText() {}

    static Printout of(NetworkRunSummary summary, NetworkScenario scenario) {
        RunSettings run = scenario.network().loops().get(0).run();
        List<NetworkRunSummary.Loop> loops = summary.loops();
        List<RunSummary> runs = loops.stream().map(NetworkRunSummary.Loop::run).toList();
        RunSummary latest = NetworkRunSummary.latest(runs);
        String headline = "{}Run of {} {} after {} ticks.";
        String warning = TimingText.warning(latest, run);
        Printout out =
                new Printout(headline, warning, counted(loops.size(), "loop"), RunText.ended(summary), summary.ticks());
        NetworkRunSummary.Medium medium = summary.medium();
        out.row("Medium", "{}, {} a tick", scenario.medium().describe(), counted(medium.slots(), "slot"));
        String traffic = "{%} of the slots carried a packet, and {%} of the packets collided";
        out.row("", traffic, medium.utilization(), medium.collisions());
        out.row(
                "Objective",
                "{}, by this run's second half alone",
                summary.objective().label());
        out.row("LQR cost", "{} per tick over the second half, summed", summary.lqrCost());
        listed(loops).forEach(loop -> addLoop(loops.get(loop), out));
        if (loops.size() > MOST_LISTED) {
            out.row("", "and {} loops that are further below their bounds", loops.size() - MOST_LISTED);
        }
        TimingText.add(latest, run, out);
        if (summary.objective() == RunVerdict.UNDECIDED) {
            out.note(
                    "A run decides nothing if it is short, or near its bound, or if rare bursts matter. holdoff simulate says more.");
        }
        if (latest.timing().latenessUs() != null && loops.size() > 1) {
            out.note(
                    "The timing is that of loop {}, and no other was late more often.",
                    loops.get(runs.indexOf(latest)).name());
        }
        RunText.addRestarts(latest, out);
        return out;
    }

    /** Returns the indices of all loops, or of many those that are nearest their bounds, in their order. */
    static List<Integer> listed(List<NetworkRunSummary.Loop> loops) {
        return IntStream.range(0, loops.size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        loop -> -ofBound(loops.get(loop).run())))
                .limit(MOST_LISTED)
                .sorted()
                .toList();
    }

    private static double ofBound(RunSummary run) {
        return run.status() == ResultStatus.DIVERGED
                ? Double.POSITIVE_INFINITY
                : requireNonNullElse(run.steadyMeanSquare(), 0.0) / run.bound();
    }

    private static void addLoop(NetworkRunSummary.Loop loop, Printout out) {
        RunSummary run = loop.run();
        String size = run.status() == ResultStatus.DIVERGED
                ? fill("diverged after {} ticks", run.ticks())
                : fill("mean square {} beside the bound {}", run.steadyMeanSquare(), run.bound());
        String fell = Boolean.TRUE.equals(run.holding().fell()) ? ", and it fell" : "";
        String packets = fill(
                "{} sent, {} delivered, {} collided, {} denied",
                run.sent(),
                run.received(),
                loop.collided(),
                loop.denied());
        String lost = run.lostInputs() == null ? "" : fill("; {} inputs lost", run.lostInputs());
        out.row("Loop " + loop.name(), "{}: {}{}; {}{}", loop.objective().label(), size, fell, packets, lost);
    }
}
