package dev.holdoff.report;

import static dev.holdoff.report.Printout.counted;
import static dev.holdoff.report.Printout.fill;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.holdoff.lab.Guarantee;
import dev.holdoff.lab.Tails;
import dev.holdoff.lab.simulation.NetworkSummary;
import dev.holdoff.lab.simulation.NetworkSummary.Loop;
import dev.holdoff.lab.simulation.SimulationSummary;
import dev.holdoff.lab.simulation.Verdict;
import dev.holdoff.loop.Experiment;
import dev.holdoff.results.NetworkRunSummary;
import dev.holdoff.results.Numbers;
import dev.holdoff.scenario.NetworkScenario;
import dev.holdoff.scenario.section.LoopNames;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Simulated loops on one medium, for a person. */
final class NetworkText {
    private static final int MAX_LISTED = 20;

    private NetworkText() {}

    /** Returns the indices of the loops that are shown: all, or else the worst, in the scenario's order. */
    static List<Integer> listed(NetworkSummary summary) {
        return IntStream.range(0, summary.loops().size())
                .boxed()
                .sorted(Comparator.comparing(summary.loops()::get, NetworkSummary.WORST_FIRST))
                .limit(MAX_LISTED)
                .sorted()
                .toList();
    }

    static Printout of(NetworkSummary summary, NetworkScenario scenario) {
        if (summary.objective() == null) {
            return new Printout("There is no verdict: {}.", requireNonNull(summary.reason()));
        }
        List<SimulationSummary> all =
                summary.loops().stream().map(Loop::summary).toList();
        Printout out = new Printout(headline(summary));
        out.header.addAll(
                List.of("loop", "objective", "mean square", "of bound", "packets", "denied", "collided", "mean age"));
        listed(summary).forEach(loop -> out.rows.add(row(summary.loops().get(loop))));
        if (all.size() > MAX_LISTED) {
            out.note("These are the worst {} of {} loops; summary.json has them all.", MAX_LISTED, (long) all.size());
        }
        out.note(
                "The figures are over the second half of {} runs of {} ticks{}. Packets, denials and collisions are shares of a loop's ticks.",
                summary.runs(),
                summary.ticks(),
                all.stream().anyMatch(loop -> loop.reason() == null && !loop.completed()) ? ", then interrupted" : "");
        noteNearest(summary, out);
        noteMedium(summary.medium(), scenario, out);
        out.note("The summed LQR cost is {} per tick.", summary.lqrCost());
        noteLostInputs(summary, out);
        noteProof(summary, scenario, out);
        SummaryCells.noteTooShort(all, out);
        advise(summary, scenario, out);
        SummaryCells.noteHeavyTails(all, out);
        return out;
    }

    private static String headline(NetworkSummary summary) {
        Verdict verdict = requireNonNull(summary.objective());
        long loops = summary.loops().size();
        long count = summary.count(verdict);
        String whose = loops == 1
                ? "the one loop"
                : count == loops ? fill("all {} loops", loops) : fill("{} of {} loops", count, loops);
        return SummaryCells.headline(
                verdict, Boolean.FALSE.equals(summary.settled()), " for " + whose, "loops and ticks");
    }

    private static List<String> row(Loop loop) {
        SimulationSummary summary = loop.summary();
        if (summary.reason() != null) {
            return List.of(loop.name(), Verdict.VIOLATED.label(), summary.reason());
        }
        return List.of(
                loop.name(),
                SummaryCells.verdict(summary),
                SummaryCells.meanSquare(summary),
                Numbers.brief(loop.ofBound()),
                SummaryCells.packets(summary),
                fill("{%}", loop.deniedFraction()),
                fill("{%}", loop.collidedFraction()),
                fill("{}", loop.meanAge()));
    }

    private static void noteNearest(NetworkSummary summary, Printout out) {
        Loop nearest = summary.loops().stream()
                .filter(loop -> loop.name().equals(summary.nearestLoop()))
                .findFirst()
                .orElseThrow();
        if (Double.isFinite(nearest.ofBound())) {
            out.note(
                    "Loop {} is {} its bound: {} {} times {}.",
                    nearest.name(),
                    nearest.ofBound() > 1 ? "farthest past" : "nearest",
                    SummaryCells.unsettled(nearest.summary()) ? "it has not settled, and averages" : "it settles at",
                    nearest.ofBound(),
                    nearest.summary().bound());
        }
        Loop worst = summary.worstLoop();
        if (worst.summary().objective() == Verdict.VIOLATED && worst.ofBound() <= 1) {
            out.note(
                    "Loop {} averages under its bound, but on tick {} it is at {} times its envelope.",
                    worst.name(),
                    worst.summary().worstTick(),
                    worst.summary().worstRatio());
        }
    }

    private static void noteMedium(NetworkRunSummary.Medium medium, NetworkScenario scenario, Printout out) {
        boolean collides = medium.collisions() != null && medium.collisions() > 0;
        out.note(
                "The medium has {} a tick, under {}. {%} of the slots carried a packet{}.",
                counted(medium.slots(), "slot"),
                scenario.medium().describe(),
                medium.utilization(),
                collides ? fill(" that did not collide, and {%} of the packets collided", medium.collisions()) : "");
    }

    private static void noteLostInputs(NetworkSummary summary, Printout out) {
        List<String> shares = listed(summary).stream()
                .map(summary.loops()::get)
                .filter(loop -> loop.summary().lostInputFraction() != null)
                .map(loop -> fill("{%} in loop {}", loop.summary().lostInputFraction(), loop.name()))
                .toList();
        if (!shares.isEmpty()) {
            out.note("Of all ticks' inputs, the link to the actuator lost {}.", String.join(", ", shares));
        }
    }

    private static void noteProof(NetworkSummary summary, NetworkScenario scenario, Printout out) {
        List<String> unproved = summary.loops().stream()
                .filter(loop -> !SummaryCells.guaranteed(loop.summary()))
                .map(Loop::name)
                .toList();
        if (unproved.isEmpty()) {
            out.note("Every loop is guaranteed, by a proof that needs no runs.");
        } else {
            out.note(
                    "There is no guarantee for {}. For loop {}, {}.",
                    LoopNames.describe(unproved),
                    unproved.get(0),
                    Guarantee.obstacle(experiment(scenario, unproved.get(0))).orElse("holdoff analyze says why"));
        }
    }

    private static void advise(NetworkSummary summary, NetworkScenario scenario, Printout out) {
        Loop worst = summary.worstLoop();
        if (summary.objective() == Verdict.VIOLATED) {
            out.note(
                    "To see whether the medium is the cause, simulate loops/{}/scenario.yaml, which is that loop by itself.",
                    worst.name());
        } else if (summary.objective() == Verdict.UNDECIDED && !worst.summary().anyFell()) {
            Experiment loop = experiment(scenario, worst.name());
            boolean hidden = Verdict.tailsMayHideViolation(
                    loop,
                    requireNonNullElse(worst.wishedFraction(), 0.0),
                    requireNonNullElse(worst.deniedFraction(), 0.0),
                    requireNonNullElse(worst.collidedFraction(), 0.0));
            String cause = Tails.mayStarve(loop)
                    ? "its priority can fall while it waits, so it may never be served. Use one that rises with the error, or trigger.guard."
                    : "rare bursts of lost, denied or collided packets can take its mean square above the bound.";
            out.note(
                    hidden
                            ? "No number of runs gives loop {} the verdict met: " + cause
                            : "These runs cannot tell the mean square of loop {} from its envelope on some tick. More --runs may decide it.",
                    worst.name());
        }
    }

    private static Experiment experiment(NetworkScenario scenario, String name) {
        return scenario.network().loops().get(scenario.names().indexOf(name));
    }
}
