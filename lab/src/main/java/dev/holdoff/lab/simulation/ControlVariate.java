package dev.holdoff.lab.simulation;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.simulation.RunRecord;
import dev.holdoff.loop.simulation.Simulator;
import dev.holdoff.model.Design;
import dev.holdoff.model.analysis.ConstantSendingCurve;
import dev.holdoff.model.trigger.Policy;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Two more loops on the draws of each run, for its early ticks. The twin sends on every tick, so its mean S[t] is known, and
 * only the run's difference from it need be estimated. The other never sends, and shows how large such a difference can get.
 */
final class ControlVariate {
    /** It covers at most this many ticks, or one in this many of a long run, beyond the delay. */
    private static final int SPAN = 32;

    /** Once silence can multiply an error's size by this much, a run and its twin have too little in common. */
    private static final double MAX_GROWTH = 1e6;

    /** Where constant sending takes less of the envelope than this, the plain mean has room enough. */
    private static final double TIGHT = 0.5;

    private final double[] twinMeans;
    private final Simulator twin;
    private final Simulator silent;

    private ControlVariate(Experiment experiment, double[] twinMeans) {
        this.twinMeans = twinMeans;
        twin = simulator(experiment, new Policy.Always());
        silent = simulator(experiment, new Policy.Periodic(Integer.MAX_VALUE));
    }

    /** Returns null where it is not valid or would not pay. Which ticks it covers depends on no draw. */
    static @Nullable ControlVariate of(Experiment experiment, double[] envelope) {
        int delay = experiment.delayTicks();
        // The ticks before this one are exact.
        int first = delay + 2;
        int last = Math.min(ExactMeans.lastModelledTick(experiment), delay + Math.max(SPAN, envelope.length / SPAN));
        if (last < first || ExactMeans.alwaysSends(experiment.policy())) {
            return null;
        }
        Design design = experiment.design();
        last = (int) Math.min(last, delay + 1 + StrictMath.log(MAX_GROWTH) / StrictMath.log(design.growth()));
        double[] means = ConstantSendingCurve.upTo(experiment.equivalent(), last);
        while (last >= first && !(means[last] > TIGHT * envelope[last])) {
            last--;
        }
        return last < first ? null : new ControlVariate(experiment, Arrays.copyOf(means, last + 1));
    }

    private static Simulator simulator(Experiment experiment, Policy policy) {
        return new Simulator(new Experiment(
                experiment.design(),
                experiment.plant(),
                policy,
                experiment.run(),
                List.of(),
                null,
                experiment.remote(),
                experiment.regulation()));
    }

    int lastTick() {
        return twinMeans.length - 1;
    }

    /** Returns S[t]. */
    double twinMean(int tick) {
        return twinMeans[tick];
    }

    /** Compares runs with their twins, on one thread. */
    final class Comparison {
        private final RunRecord sending = new RunRecord(lastTick());
        private final RunRecord waiting = new RunRecord(lastTick());
        private final double[] differences = new double[lastTick() + 1];

        void add(long run, double[] sizes, double[] inverseEnvelope, Tally tally) {
            simulate(twin, run, sending);
            simulate(silent, run, waiting);
            for (int k = 0; k < differences.length; k++) {
                differences[k] = (sizes[k] - sending.sizes[k]) * inverseEnvelope[k];
                double ifSilent = (waiting.sizes[k] - sending.sizes[k]) * inverseEnvelope[k];
                tally.largestDifference[k] =
                        Math.max(tally.largestDifference[k], Math.max(Math.abs(differences[k]), Math.abs(ifSilent)));
            }
            tally.difference.add(differences);
        }

        /** An overflow here is not the run's own. It only leaves the later ticks to the plain mean. */
        private static void simulate(Simulator simulator, long run, RunRecord record) {
            if (simulator.recordByFastPath(run, record)) {
                return;
            }
            simulator
                    .loop(run)
                    .record(record)
                    .ifPresent(tick -> Arrays.fill(record.sizes, tick, record.sizes.length, Double.NaN));
        }
    }
}
