package dev.holdoff.lab.report;

import static java.util.Objects.requireNonNull;

import dev.holdoff.lab.tuning.TuningSummary;
import dev.holdoff.results.Numbers;
import dev.holdoff.results.ResultStatus;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A tuning for a person. */
public final class TuningDigest {
    private TuningDigest() {}

    public static Digest of(TuningSummary tuning) {
        TuningSummary.Finding best = tuning.best();
        Digest digest = new Digest(
                best == null
                        ? "No policy was shown to meet the objective."
                        : "Fewest packets: " + best.name() + ", which sends on "
                                + SummaryCells.packets(best.confirmation()) + " of ticks and meets the objective.");
        digest.header(Stream.concat(Stream.of("policy", "setting", "runs"), SummaryCells.COLUMNS.stream())
                .toList());
        for (TuningSummary.Finding finding : tuning.policies()) {
            String setting = finding.settings().stream()
                    .filter(each -> each.startsWith("trigger."))
                    .skip(1)
                    .limit(1)
                    .collect(Collectors.joining())
                    .replace("trigger.", "");
            digest.row(Stream.concat(
                            Stream.of(
                                    finding.name(),
                                    setting,
                                    finding.confirmed()
                                            ? Numbers.count(
                                                    finding.confirmation().runs())
                                            : ""),
                            SummaryCells.of(finding.confirmation()))
                    .toList());
        }
        if (tuning.status() != ResultStatus.COMPLETED) {
            digest.note("Interrupted before every policy was tuned.");
        }
        digest.note(
                best == null
                        ? "Try a larger objective.bound, or more --runs, which can decide close cases."
                        : "The figures are from runs of "
                                + Numbers.count(
                                        requireNonNull(best.confirmation().ticks()))
                                + " ticks, on a seed that the search never saw.");
        SummaryCells.heavyTails(tuning.policies().stream().map(TuningSummary.Finding::confirmation))
                .ifPresent(digest::note);
        return digest;
    }
}
