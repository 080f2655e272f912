package dev.holdoff.report;

import static dev.holdoff.report.Printout.counted;
import static dev.holdoff.report.Printout.fill;

import dev.holdoff.lab.Advice;
import dev.holdoff.lab.NetworkAnalysis;
import dev.holdoff.lab.NetworkAnalysis.Loop;
import dev.holdoff.lab.Reduction;
import dev.holdoff.lab.ScheduleFigures;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.medium.Access;
import dev.holdoff.model.trigger.Policy;
import dev.holdoff.results.Numbers;
import dev.holdoff.scenario.NetworkScenario;
import dev.holdoff.scenario.Scenario;
import dev.holdoff.scenario.section.LoopNames;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The analysis of loops on one medium: a row for each loop, and each remark once, with the loops that it is about. */
public final class NetworkAnalysisText {
    private static final int MAX_ROWS = 40;
    private static final String NONE = "-";

    private final NetworkAnalysis analysis;
    private final NetworkScenario scenario;
    private final boolean bySchedule;
    private final boolean random;
    private final Printout out;

    private NetworkAnalysisText(NetworkAnalysis analysis, NetworkScenario scenario) {
        this.analysis = analysis;
        this.scenario = scenario;
        Access access = scenario.network().access();
        bySchedule = access instanceof Access.Scheduled;
        random = !bySchedule && !(access instanceof Access.ByPriority);
        out = new Printout(headline());
    }

    public static Printout of(NetworkAnalysis analysis, NetworkScenario scenario) {
        NetworkAnalysisText text = new NetworkAnalysisText(analysis, scenario);
        text.table();
        text.medium();
        text.remarks();
        return text.out;
    }

    private String headline() {
        if (analysis.guaranteed()) {
            return "Every loop's objective is guaranteed.";
        }
        if (random) {
            return "Only a simulation can judge random access.";
        }
        List<String> missed = analysis.loops().stream()
                .filter(loop -> Boolean.FALSE.equals(loop.schedule().scheduleMeetsObjective()))
                .map(Loop::name)
                .toList();
        if (missed.isEmpty() && analysis.scheduleMeetsObjective() == null) {
            return "Only a simulation can judge these loops.";
        }
        boolean exact =
                analysis.loops().stream().allMatch(loop -> loop.schedule().scheduleExact());
        return (exact ? "" : "For the models alone: ")
                + (bySchedule ? "Sending on every turn" : "The base schedule")
                + (missed.isEmpty()
                        ? " meets every objective, but not every loop is guaranteed."
                        : " misses the objective of " + LoopNames.describe(missed) + ".");
    }

    private void table() {
        boolean costs =
                analysis.loops().stream().anyMatch(loop -> loop.schedule().lqrCost() != null);
        out.header.addAll(List.of("Loop", "Bound", "Alone"));
        if (!random) {
            out.header.addAll(List.of("Turns", "Mean", "Peak", "Least bound", "On its turns"));
        }
        if (costs) {
            out.header.add("LQR cost");
        }
        out.header.add("Guaranteed");
        for (Loop loop : analysis.loops().stream().limit(MAX_ROWS).toList()) {
            ScheduleFigures figures = loop.schedule();
            List<String> row = new ArrayList<>(List.of(
                    loop.name(), cell(loop.alone().bound()), cell(loop.alone().constantSendingBound())));
            Double turns = figures.turnFraction();
            Double least = figures.scheduleLeastBound();
            if (turns != null) {
                row.addAll(List.of(
                        Numbers.percent(turns),
                        cell(figures.scheduleMean()),
                        cell(figures.scheduleBound()),
                        least == null ? NONE : Numbers.atLeast(least),
                        outcome(figures)));
            }
            if (costs) {
                row.add(cell(figures.lqrCost()));
            }
            row.add(loop.guaranteed() ? "yes" : "no");
            out.rows.add(row);
        }
        if (analysis.loops().size() > MAX_ROWS) {
            out.note("These are the first {} loops; --json has them all.", MAX_ROWS);
        }
    }

    private static String cell(@Nullable Double value) {
        return value == null ? NONE : Numbers.brief(value);
    }

    private static String outcome(ScheduleFigures figures) {
        Boolean meets = figures.scheduleMeetsObjective();
        if (meets == null || meets) {
            return meets == null ? "not known" : "met";
        }
        Long tick = figures.scheduleFailsAt();
        return tick == null ? "missed in the long run" : fill("missed on tick {}", tick);
    }

    private void medium() {
        String slots = counted(analysis.slots(), "slot");
        out.note(
                "The medium has {} a tick, shared by {}.",
                slots,
                scenario.medium().describe());
        out.note(
                "Alone is the highest settled mean size of a loop that sends on every tick."
                        + (random
                                ? " Collisions depend on every loop's trigger, so there are no exact figures for the medium."
                                : " Mean and Peak are the settled mean size over the cycle, when it sends on each of its turns."));
        if (!bySchedule && !random) {
            out.note(
                    "The turns are those of {}, on which a guard falls back. The priority itself can do better or worse.",
                    scenario.medium().listsTurns() ? "medium.schedule" : "round robin");
        }
        Double cost = analysis.lqrCost();
        if (cost != null) {
            out.note("The summed LQR cost of the schedule is {} a tick.", Numbers.rounded(cost, 7));
        }
    }

    private void remarks() {
        Map<String, List<String>> loopsByRemark = new LinkedHashMap<>();
        for (int i = 0; i < analysis.loops().size(); i++) {
            Loop loop = analysis.loops().get(i);
            for (String remark : remarksOn(loop, scenario.loops().get(i))) {
                loopsByRemark
                        .computeIfAbsent(remark, unused -> new ArrayList<>())
                        .add(loop.name());
            }
        }
        loopsByRemark.forEach((remark, loops) -> out.note("For {}: {}.", LoopNames.describe(loops), remark));
        out.note(
                analysis.guaranteed()
                        ? "The guarantee holds as long as the models are true and no packet is late."
                        : "holdoff simulate gives the verdict.");
        if (scenario.allAlike() && Boolean.FALSE.equals(analysis.scheduleMeetsObjective())) {
            out.note("holdoff tune --capacity finds how many of these loops fit.");
        }
    }

    private static String inexact(Experiment loop) {
        String feature = AnalysisText.beyondFormulas(loop);
        if (feature != null) {
            return "the mean size on these turns is not known " + feature;
        }
        if (Reduction.of(loop) == Reduction.LONGEST_DELAY) {
            return "the delay varies, and the figures are for the linear model at the longest";
        }
        return "the figures are for the linear model alone" + (loop.events().isEmpty() ? "" : ", without the events")
                + ", and holdoff simulate runs the true loop";
    }

    private List<String> remarksOn(Loop loop, Scenario own) {
        List<String> remarks = new ArrayList<>();
        ScheduleFigures figures = loop.schedule();
        if (!random && !figures.scheduleExact()) {
            remarks.add(inexact(own.experiment()));
        }
        if (bySchedule && !(own.experiment().policy().unwrapped() instanceof Policy.Always)) {
            remarks.add("the trigger may leave a turn unused, and the figures are for using them all");
        }
        if (figures.scheduleExact() && figures.scheduleMean() == null) {
            remarks.add("the mean size on these turns grows for ever, or settles too slowly to follow");
        }
        if (own.choices().bound() != null) {
            remarks.add("the bound was chosen for a loop by itself; objective.bound sets the one that you need");
        }
        if (Boolean.FALSE.equals(loop.alone().constantSendingMeetsObjective())) {
            remarks.add(
                    Advice.impossibleBound(own.experiment()).orElse("even sending on every tick misses the objective"));
        }
        // The table already says on which tick a loop misses.
        if (loop.noGuarantee() != null && !Boolean.FALSE.equals(figures.scheduleMeetsObjective())) {
            remarks.add("no guarantee, since " + loop.noGuarantee());
        }
        return remarks;
    }
}
