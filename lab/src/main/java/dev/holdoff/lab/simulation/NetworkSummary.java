package dev.holdoff.lab.simulation;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.holdoff.results.NetworkRunSummary.Medium;
import dev.holdoff.results.Numbers;
import dev.holdoff.results.ResultStatus;
import dev.holdoff.results.Version;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The summary of simulated loops on one medium. A figure that is undefined is null; docs/results.md describes each.
 *
 * @param medium what it carried over the second half
 */
public record NetworkSummary(
        String version,
        ResultStatus status,
        @Nullable String reason,
        long runs,
        @Nullable Long ticks,
        @Nullable Verdict objective,
        @Nullable Boolean guaranteed,
        @Nullable Boolean settled,
        @Nullable String nearestLoop,
        @Nullable Double lqrCost,
        @Nullable Double ticksPerSecond,
        Medium medium,
        List<Loop> loops) {

    /** Those with the worst verdict come first, and of them the nearest to its bound. */
    public static final Comparator<Loop> WORST_FIRST = Comparator.comparingInt(Loop::severity)
            .thenComparingDouble(Loop::ofBound)
            .reversed();

    /** One loop. Each fraction is a share of its ticks over the second half. */
    public record Loop(
            String name,
            @JsonUnwrapped SimulationSummary summary,
            @Nullable Double wishedFraction,
            @Nullable Double deniedFraction,
            @Nullable Double collidedFraction,
            @Nullable Double meanAge,
            @Nullable Long longestAge) {
        static Loop of(String name, Simulation simulation) {
            Ensemble ensemble = simulation.ensemble();
            Traffic traffic = ensemble == null ? null : ensemble.traffic();
            return traffic == null || Double.isNaN(traffic.wished())
                    ? new Loop(name, simulation.summary(), null, null, null, null, null)
                    : new Loop(
                            name,
                            simulation.summary(),
                            traffic.wished(),
                            traffic.denied(),
                            traffic.collided(),
                            traffic.meanAge(),
                            traffic.longestAge());
        }

        /** Returns the settled mean square as a multiple of the bound, which is infinite after an overflow. */
        public double ofBound() {
            Double mean = summary.steadyMeanSquare();
            return mean == null ? Double.POSITIVE_INFINITY : mean / requireNonNull(summary.bound());
        }

        private int severity() {
            return summary.objective() == Verdict.MET ? 0 : summary.objective() == Verdict.UNDECIDED ? 1 : 2;
        }
    }

    /** The verdict for all is that of the worst loop. A wrong "met" needs a wrong one there, and the loops share the risk of a wrong "violated". */
    static NetworkSummary of(List<Loop> loops, Medium medium) {
        List<SimulationSummary> all = loops.stream().map(Loop::summary).toList();
        SimulationSummary first = all.get(0);
        if (first.status() == ResultStatus.FAILED) {
            return new NetworkSummary(
                    Version.CURRENT,
                    first.status(),
                    first.reason(),
                    0,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    medium,
                    loops);
        }
        List<Loop> diverged = loops.stream()
                .filter(loop -> loop.summary.status() == ResultStatus.DIVERGED)
                .toList();
        boolean interrupted = all.stream().anyMatch(loop -> loop.status() == ResultStatus.INTERRUPTED);
        return new NetworkSummary(
                Version.CURRENT,
                interrupted
                        ? ResultStatus.INTERRUPTED
                        : diverged.isEmpty() ? ResultStatus.COMPLETED : ResultStatus.DIVERGED,
                diverged.isEmpty() ? null : diverged.get(0).summary.reason() + " (loop " + diverged.get(0).name + ")",
                all.stream().mapToLong(SimulationSummary::runs).min().orElseThrow(),
                given(all, SimulationSummary::ticks).max(Long::compare).orElse(null),
                Collections.min(loops, WORST_FIRST).summary.objective(),
                given(all, SimulationSummary::guaranteed).allMatch(Boolean::booleanValue),
                given(all, SimulationSummary::settled).allMatch(Boolean::booleanValue),
                Collections.max(loops, Comparator.comparingDouble(Loop::ofBound)).name,
                sum(all, SimulationSummary::lqrCost),
                sum(all, SimulationSummary::ticksPerSecond),
                medium,
                loops);
    }

    private static <T> Stream<T> given(List<SimulationSummary> all, Function<SimulationSummary, @Nullable T> figure) {
        return all.stream().flatMap(loop -> Stream.ofNullable(figure.apply(loop)));
    }

    /** Returns null unless every loop has the figure. */
    private static @Nullable Double sum(
            List<SimulationSummary> all, Function<SimulationSummary, @Nullable Double> figure) {
        return Numbers.finite(all.stream()
                .mapToDouble(loop -> Objects.requireNonNullElse(figure.apply(loop), Double.NaN))
                .sum());
    }

    public Loop worstLoop() {
        return Collections.min(loops, WORST_FIRST);
    }

    public int count(Verdict verdict) {
        return (int) loops.stream()
                .filter(loop -> loop.summary.objective() == verdict)
                .count();
    }
}
