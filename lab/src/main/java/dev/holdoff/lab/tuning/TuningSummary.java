package dev.holdoff.lab.tuning;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.holdoff.lab.simulation.SimulationSummary;
import dev.holdoff.lab.simulation.Verdict;
import dev.holdoff.results.ResultStatus;
import dev.holdoff.results.Version;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What {@code tune} found.
 *
 * @param best the confirmed finding with the fewest packets, or null if no policy meets the objective
 * @param bestProved the same among those that are guaranteed
 */
public record TuningSummary(
        String version,
        ResultStatus status,
        long runs,
        List<Finding> policies,
        @Nullable Finding best,
        @Nullable Finding bestProved) {
    /** Picks the winners. */
    public static TuningSummary of(ResultStatus status, long runs, List<Finding> policies) {
        return new TuningSummary(
                Version.CURRENT,
                status,
                runs,
                policies,
                fewestPackets(policies.stream()),
                fewestPackets(policies.stream().filter(Finding::guaranteed)));
    }

    /** Of two that send alike, a proved one wins. */
    private static @Nullable Finding fewestPackets(Stream<Finding> findings) {
        return findings.filter(Finding::confirmed)
                .min(Comparator.comparingDouble(Finding::fraction).thenComparing(finding -> !finding.guaranteed()))
                .orElse(null);
    }

    /**
     * The outcome for one policy.
     *
     * @param settings what {@code --set} would need to choose it; empty if no setting was found
     * @param seed the fresh seed of the confirmation
     * @param guaranteed whether the proof covers that setting
     * @param confirmation the figures on that seed
     */
    public record Finding(
            String name,
            List<String> settings,
            @Nullable Long seed,
            boolean guaranteed,

            @JsonUnwrapped @JsonIgnoreProperties("guaranteed")
            SimulationSummary confirmation) {
        /** Returns whether it is an answer: the runs say "met", or it is proved and they do not say "violated". */
        public boolean confirmed() {
            return confirmation.objective() == Verdict.MET
                    || (guaranteed && confirmation.objective() == Verdict.UNDECIDED);
        }

        /** Returns the settled fraction of a finding that is confirmed. */
        public double fraction() {
            return requireNonNull(confirmation.steadyFraction());
        }
    }

    /**
     * A setting that was simulated.
     *
     * @param settledRatio the settled mean size, as a multiple of the bound
     * @param verdict the last one on it, or null if it had only a pilot's few runs
     */
    public record Trial(
            String name,
            double fraction,
            double settledRatio,
            @Nullable Verdict verdict,
            boolean guaranteed) {}
}
