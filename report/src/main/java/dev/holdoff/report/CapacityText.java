package dev.holdoff.report;

import static dev.holdoff.report.Printout.counted;
import static dev.holdoff.report.Printout.fill;

import dev.holdoff.lab.Advice;
import dev.holdoff.lab.Guarantee;
import dev.holdoff.lab.Tails;
import dev.holdoff.lab.capacity.CapacitySearch;
import dev.holdoff.lab.capacity.CapacitySummary;
import dev.holdoff.lab.capacity.CapacitySummary.Finding;
import dev.holdoff.lab.capacity.CapacitySummary.Point;
import dev.holdoff.lab.capacity.Copies;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.medium.Network;
import dev.holdoff.model.trigger.BudgetPolicy;
import dev.holdoff.model.trigger.Policy;
import dev.holdoff.model.trigger.ValuePolicy;
import dev.holdoff.results.Numbers;
import dev.holdoff.results.ResultStatus;
import dev.holdoff.scenario.NetworkScenario;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How many loops fit, with the kinds of access side by side. */
public final class CapacityText {
    private CapacityText() {}

    public static Printout of(CapacitySummary summary, Copies copies) {
        Printout out = new Printout(headline(summary));
        out.header.addAll(List.of("Access", "Loops", "Shown by", "Size/B", "With more", "Each sends", "Setting"));
        summary.accesses().forEach(finding -> out.rows.add(row(finding, copies)));
        out.note(
                "Size/B is the settled mean size over the bound. With more gives it for more loops, exactly or from a few runs."
                        + " Under 1 is not enough: every loop must be clearly under its envelope on every tick.");
        Finding best = summary.best();
        if (best == null) {
            Advice.missedObjective(copies.loop()).forEach(out::note);
            Advice.disturbance(copies.loop(), copies.loop().lastTick()).ifPresent(out::note);
        } else {
            winner(best, copies, out);
        }
        proof(summary, copies, out);
        copies.kicksLeftOut().ifPresent(out::caution);
        if (Tails.heavy(copies.loop())) {
            out.caution(Advice.HEAVY_TAILS);
        }
        if (copies.alone().choices().bound() != null) {
            out.note(
                    "The capacity depends on the bound, {}, which was chosen for a loop by itself; objective.bound sets the one that you need.",
                    copies.loop().design().objective().bound());
        }
        return out;
    }

    private static String headline(CapacitySummary summary) {
        String start = summary.status() == ResultStatus.INTERRUPTED ? "Interrupted. So far: " : "";
        String slots = counted(summary.slots(), "slot");
        if (summary.capacity() == 0) {
            return start + "No loop was shown to meet its objective on " + slots + " a tick.";
        }
        String fit = summary.capacity() == 1 ? "fits" : "fit";
        Object proved = summary.provedCapacity() == 0 ? "none" : summary.provedCapacity();
        return start
                + fill(
                        "{} of these loops {} on {} a tick, and {} with a proof.",
                        summary.capacity(),
                        fit,
                        slots,
                        proved);
    }

    private static List<String> row(Finding finding, Copies copies) {
        if (finding.loops() == 0) {
            return List.of(finding.name(), "0", String.valueOf(finding.reason()));
        }
        Double fraction = finding.steadyFraction();
        Optional<String> withMore = finding.next().map(next -> next.loops() + ": " + ratio(next.settledRatio()));
        return List.of(
                finding.name(),
                Integer.toString(finding.loops()),
                finding.guaranteed() ? "proof" : fill("{} runs", finding.runs()),
                ratio(finding.settledRatio()),
                withMore.orElse("-"),
                fraction == null ? "-" : Numbers.percent(fraction),
                setting(copies.with(finding.settings())));
    }

    private static String ratio(@Nullable Double ratio) {
        return ratio == null ? "unsettled" : ratio > 100 ? "over 100" : Numbers.rounded(ratio, 3);
    }

    private static String setting(NetworkScenario scenario) {
        Policy policy = scenario.network().loops().get(0).policy();
        String trigger = policy.unwrapped() instanceof ValuePolicy value
                ? fill("value trigger at a price of {}", value.price())
                : policy.unwrapped() instanceof Policy.Always ? "always wishing" : policy.name() + " trigger";
        return scenario.medium().describe() + "; " + trigger
                + (policy.safeguards().guard() ? ", guarded" : "");
    }

    private static void winner(Finding best, Copies copies, Printout out) {
        if (best.loops() == Network.MAX_LOOPS) {
            out.note("A medium takes at most {} loops, so the search ended there.", Network.MAX_LOOPS);
        }
        long given = copies.alone().experiment().run().ticks();
        if (!best.guaranteed()) {
            out.note(
                    "The winner's verdict is \"met\" on a seed that the search never saw, in runs of {} ticks{}.",
                    best.ticks(),
                    best.ticks() == given ? "" : fill(", and it was not violated in runs of the scenario's {}", given));
        }
        if (best.stillRising()) {
            out.caution(
                    "the winner's mean size was still rising on the last tick, so a longer run.ticks may carry fewer loops");
        }
        Point next = best.next().orElse(null);
        Double ratio = next == null ? null : next.settledRatio();
        if (next != null && ratio != null && ratio < 1 && !best.guaranteed()) {
            out.note("{} loops settled under the bound too, and more --runs may show that they fit.", next.loops());
        }
    }

    private static void proof(CapacitySummary summary, Copies copies, Printout out) {
        out.note("There is no proof: {}.", summary.noProof());
        Finding proved = summary.bestProved();
        if (proved != null) {
            Experiment first = copies.with(proved.settings()).network().loops().get(0);
            out.note(
                    "The proof is for {}. {}.",
                    proved.name(),
                    Guarantee.obstacle(first.with(new BudgetPolicy(), 0))
                            .map(why -> "It does not extend to other triggers: " + why)
                            .orElse("Under trigger.guard it holds for any trigger and any priority"));
            if ("round_robin".equals(proved.access())
                    && proved.loops() < Network.MAX_LOOPS
                    && summary.status() == ResultStatus.COMPLETED) {
                out.note("Turns in bursts of up to {} prove no more.", Collections.max(CapacitySearch.BURSTS));
            }
        }
    }
}
