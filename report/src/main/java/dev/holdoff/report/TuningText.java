package dev.holdoff.report;

import static java.util.Objects.requireNonNull;

import dev.holdoff.lab.Advice;
import dev.holdoff.lab.Guarantee;
import dev.holdoff.lab.simulation.Effort;
import dev.holdoff.lab.simulation.Verdict;
import dev.holdoff.lab.tuning.TuningSummary;
import dev.holdoff.lab.tuning.TuningSummary.Finding;
import dev.holdoff.loop.Experiment;
import dev.holdoff.model.trigger.Policy;
import dev.holdoff.results.Numbers;
import dev.holdoff.results.ResultStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A tuning for a person. */
public final class TuningText {
    /** With fewer packets in the second half of a run, the run hardly tests the trigger. */
    private static final double FEW_PACKETS = 2;

    private TuningText() {}

    /** Describes the tuning of an experiment. */
    public static Printout of(TuningSummary tuning, Experiment experiment) {
        Finding best = tuning.best();
        Printout out = new Printout(headline(tuning));
        out.header.addAll(List.of("policy", "setting", "runs"));
        out.header.addAll(SummaryCells.COLUMNS);
        tuning.policies().forEach(finding -> out.rows.add(row(finding)));
        if (tuning.status() != ResultStatus.COMPLETED) {
            out.note("Interrupted before every policy was tuned.");
        } else {
            advise(tuning, experiment, out);
        }
        if (best != null) {
            ErrorText.addNote(best.name(), best.confirmation(), out);
            long ticks = requireNonNull(best.confirmation().ticks());
            out.note("The figures are from runs of " + Numbers.count(ticks)
                    + " ticks, on a seed that the search never saw.");
            if (best.fraction() * (double) ticks / 2 < FEW_PACKETS) {
                out.note("The winner hardly sends in the second half of a run."
                        + " If the error grows slowly, only a larger run.ticks shows what it needs in the long run.");
            }
        }
        int heartbeat = experiment.policy().safeguards().maxSilence();
        if (heartbeat > 0) {
            out.note("Every policy has the scenario's trigger.max_silence of " + heartbeat + ".");
        }
        if (experiment.policy().safeguards().guard() && best != null && !best.guaranteed()) {
            out.note("The scenario's trigger is under the guard, but the winner is not proved.");
        }
        explainProofs(tuning.policies(), out);
        SummaryCells.noteHeavyTails(
                tuning.policies().stream().map(Finding::confirmation).toList(), out);
        return out;
    }

    private static String headline(TuningSummary tuning) {
        Finding best = tuning.best();
        Finding proved = tuning.bestProved();
        if (best == null) {
            return "No policy was shown to meet the objective.";
        }
        String fewest = "Fewest packets: " + best.name() + ", which sends on "
                + SummaryCells.packets(best.confirmation()) + " of ticks and "
                + (best.guaranteed() ? "is proved to meet" : "meets") + " the objective.";
        return proved == null || best.guaranteed()
                ? fewest
                : fewest + " Fewest with a proof: " + proved.name() + ", on "
                        + SummaryCells.packets(proved.confirmation()) + ".";
    }

    private static List<String> row(Finding finding) {
        String runs = finding.settings().isEmpty()
                ? ""
                : Numbers.count(finding.confirmation().runs());
        List<String> cells = new ArrayList<>(List.of(finding.name(), setting(finding), runs));
        SummaryCells.of(finding.confirmation()).forEach(cells::add);
        if (finding.guaranteed()) {
            cells.set(cells.size() - 1, cells.get(cells.size() - 1) + ", proved");
        }
        return cells;
    }

    /** The value that was searched follows the policy. One that has none goes straight on to what all policies share. */
    private static String setting(Finding finding) {
        return finding.settings().stream()
                .skip(1)
                .limit(1)
                .filter(each -> finding.name().contains(", over ")
                        || !each.matches("(trigger\\.guard|trigger\\.max_silence|events|run\\.ticks)=.*"))
                .collect(Collectors.joining())
                .replaceFirst("^trigger\\.(parameters[.=])?", "")
                .replaceAll("[{}]", "")
                .replace(": ", "=");
    }

    private static void advise(TuningSummary tuning, Experiment experiment, Printout out) {
        Finding best = tuning.best();
        List<String> remedies = Advice.missedObjective(experiment);
        if (!remedies.isEmpty()) {
            remedies.forEach(out::note);
            return;
        }
        if (tuning.bestProved() == null) {
            Guarantee.obstacle(experiment.with(
                            new Policy.Always(), experiment.run().seed()))
                    .ifPresent(why -> out.note("Nothing is proved, since " + why + "."));
        }
        if (best == null) {
            Advice.disturbance(experiment, experiment.lastTick()).ifPresent(out::note);
            if (experiment.wrongModel()) {
                out.note(
                        "The true plant may be too far from the model for any trigger. To compare, --set plant.actual=null");
            }
            out.note("A close case can be decided by more --runs, and a larger objective.bound leaves more room.");
        } else if (tuning.runs() < Effort.USUAL_RUNS && best.fraction() > 0) {
            out.note("More --runs let a setting sit closer to the bound, and so send less.");
        }
    }

    private static void explainProofs(List<Finding> findings, Printout out) {
        List<Finding> proved = findings.stream().filter(Finding::guaranteed).toList();
        if (proved.stream().anyMatch(finding -> finding.confirmation().objective() == Verdict.UNDECIDED)) {
            out.note("A proved trigger meets the objective even where its runs are too few to decide.");
        }
        for (Finding finding : proved) {
            if (finding.confirmation().objective() == Verdict.VIOLATED) {
                out.caution(finding.name() + " is proved, yet its runs say violated, so it was not chosen."
                        + " That can be a rare false alarm; try another run.seed");
            }
        }
    }
}
