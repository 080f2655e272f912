package dev.holdoff.lab.tuning;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.holdoff.lab.simulation.SimulationSummary;
import dev.holdoff.lab.simulation.Verdict;
import dev.holdoff.results.ResultStatus;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code tune} found.
 *
 * @param best the confirmed finding with the fewest packets, or null if no policy meets the objective
 */
public record TuningSummary(
        String version,
        ResultStatus status,
        long runs,
        List<Finding> policies,
        @Nullable Finding best) {
    /**
     * The outcome for one policy.
     *
     * @param settings what {@code --set} would need to choose it; empty if no setting meets the objective
     * @param seed the fresh seed of the confirmation
     * @param confirmation the figures on that seed
     */
    public record Finding(
            String name,
            List<String> settings,
            @Nullable Long seed,
            @JsonUnwrapped SimulationSummary confirmation) {
        public boolean confirmed() {
            return confirmation.objective() == Verdict.MET;
        }
    }

    /** A setting that was simulated during the search. */
    public record Trial(String name, double fraction, double worstRatio) {}
}
