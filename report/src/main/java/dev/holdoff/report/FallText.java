package dev.holdoff.report;

import static java.util.Objects.requireNonNull;

import dev.holdoff.lab.simulation.SimulationSummary;
import dev.holdoff.lab.simulation.Verdict;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.equations.Expression;
import dev.holdoff.results.Numbers;
import dev.holdoff.results.RunSummary;

/** What to say of falls. Only the user's condition or a crash shows that a plant fell; without one, a run "ended far from the set point". */
final class FallText {
    private static final String FAR = "ended far from the set point";
    private static final String ADVICE =
            "Distance from the set point is only a guess at a fall. Say what a fall is with plant.fails_when, such as abs(x(1)) > 0.5.";

    private FallText() {}

    /** Returns what the counted runs did, as in "3% fell". */
    static String verb(SimulationSummary summary) {
        long crashed = summary.crashedRuns() == null ? 0 : summary.crashedRuns();
        if (summary.failsWhen() != null || (crashed > 0 && crashed == requireNonNull(summary.fallenRuns()))) {
            return "fell";
        }
        return crashed > 0 ? "crashed or " + FAR : FAR;
    }

    static String verb(Experiment experiment) {
        return experiment.regulation().failsWhen() == null ? FAR : "fell";
    }

    /** Adds the falls of a simulation whose runs can fall. */
    static void add(SimulationSummary summary, Experiment experiment, Printout out) {
        out.row("Fails when", "{}", summary.failsWhen());
        String verb = verb(summary);
        String label = verb.equals("fell") ? "Fell" : "Far from set point";
        if (summary.anyFell()) {
            String first = when(requireNonNull(summary.firstFallTick()), experiment);
            String median = when(requireNonNull(summary.medianFallTick()), experiment);
            String share = "{%} of the runs ({}) {}: the first from {}, and half of them by {}";
            out.row(label, share, summary.fallenFraction(), summary.fallenRuns(), verb, first, median);
            addTheRest(summary, out);
        } else {
            out.row(label, "no run {}", verb);
        }
        if (summary.failsWhen() == null) {
            out.note(ADVICE);
        }
    }

    private static void addTheRest(SimulationSummary summary, Printout out) {
        out.row("The other runs", "have a mean square of {}", summary.standingMeanSquare());
        long crashed = summary.crashedRuns() == null ? 0 : summary.crashedRuns();
        long overflows = requireNonNull(summary.overflowedRuns()) - crashed;
        out.note(
                "The plant crashed in {} of the runs, which end there and count in shares of ticks until then. The first: {}.",
                crashed,
                summary.firstCrash());
        if (overflows > 0) {
            out.note(
                    "The state ran away to infinity in {} of the runs. Shares of ticks count those runs until then.",
                    overflows);
        }
        if (SummaryCells.guaranteed(summary)) {
            out.note("The proof bounds the mean square, and does not rule out a fall.");
        }
        if (summary.objective() == Verdict.UNDECIDED) {
            out.note("The verdict is never met if any run {}.", verb(summary));
        }
    }

    /** Adds the fall of a single run, if it can fall. */
    static void add(RunSummary.Holding holding, Experiment experiment, Printout out) {
        if (holding.fell() == null) {
            return;
        }
        Expression condition = experiment.regulation().failsWhen();
        Long tick = holding.fellTick();
        if (condition != null) {
            out.row("Fails when", condition.text());
            out.row("Fall", tick == null ? "none" : "the plant fell on " + when(tick, experiment));
        } else {
            out.row(
                    "Far from set point",
                    tick == null ? "not at the end" : "the run " + FAR + ", as it was from " + when(tick, experiment));
            out.note(ADVICE);
        }
    }

    private static String when(long tick, Experiment experiment) {
        return "tick " + Numbers.count(tick) + " ("
                + Numbers.brief(experiment.run().secondsAt(tick)) + " s)";
    }
}
