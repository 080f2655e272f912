package dev.holdoff.lab.simulation;

import dev.holdoff.lab.ModelledLoop;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.simulation.SimulatedLoop;
import dev.holdoff.loop.simulation.Simulator;
import dev.holdoff.model.Design;
import dev.holdoff.model.analysis.ConstantSendingCurve;
import dev.holdoff.model.trigger.Policy;
import java.util.Arrays;
import java.util.stream.IntStream;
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

    private ControlVariate(ModelledLoop modelled, double[] twinMeans) {
        this.twinMeans = twinMeans;
        twin = new Simulator(modelled.under(new Policy.Always()));
        silent = new Simulator(modelled.under(new Policy.Periodic(Integer.MAX_VALUE)));
    }

    /** Returns null where it is not valid or would not pay. Which ticks it covers depends on no draw. */
    static @Nullable ControlVariate of(Experiment experiment, double[] envelope) {
        ModelledLoop modelled = ModelledLoop.of(experiment);
        int delay = experiment.delayTicks();
        // The ticks before this one are exact.
        int first = delay + 2;
        int last = Math.min((int) modelled.lastTick(), delay + Math.max(SPAN, envelope.length / SPAN));
        if (last < first || ExactMeans.sendsOnEveryTurn(experiment)) {
            return null;
        }
        Design design = experiment.design();
        last = (int) Math.min(last, delay + 1 + StrictMath.log(MAX_GROWTH) / StrictMath.log(design.growth()));
        double[] means = twinMeans(experiment, modelled, last);
        while (last >= first && !(means[last] > TIGHT * envelope[last])) {
            last--;
        }
        return last < first ? null : new ControlVariate(modelled, Arrays.copyOf(means, last + 1));
    }

    private static double[] twinMeans(Experiment experiment, ModelledLoop modelled, int last) {
        return modelled.meansWithLostInputs(last)
                .map(means -> IntStream.rangeClosed(0, last).mapToDouble(means).toArray())
                .orElseGet(() -> ConstantSendingCurve.upTo(experiment.equivalent(), last));
    }

    int lastTick() {
        return twinMeans.length - 1;
    }

    /** Returns S[t]. */
    double twinMean(int tick) {
        return twinMeans[tick];
    }

    /** Compares the runs of a batch with their twins. */
    final class Comparison {
        private final SimulatedLoop sending;
        private final SimulatedLoop waiting;
        private final double[] differences;

        Comparison(Runs runs) {

            sending = twin.batch(runs);
            waiting = silent.batch(runs);
            differences = new double[runs.count()];
        }

        /** Takes the sizes of the next tick. */
        void add(int tick, double[] sizes, Part[] parts) {
            if (tick > lastTick()) {
                return;
            }
            sending.tick();
            waiting.tick();
            for (Part part : parts) {
                compare(tick, sizes, part);
            }
        }

        private void compare(int tick, double[] sizes, Part part) {
            Tally tally = part.tally();
            double inverseEnvelope = tally.inverseEnvelope(tick);
            double largest = tally.largestDifference[tick];
            for (int run = part.from(); run < part.to(); run++) {
                differences[run] = (sizes[run] - size(sending, run)) * inverseEnvelope;
                double ifSilent = (size(waiting, run) - size(sending, run)) * inverseEnvelope;
                largest = Math.max(largest, Math.max(Math.abs(differences[run]), Math.abs(ifSilent)));
            }
            tally.largestDifference[tick] = largest;
            part.add(tally.difference, tick, differences);
        }

        /** An overflow here is not the run's own. It only leaves the later ticks to the plain mean. */
        private static double size(SimulatedLoop loop, int run) {
            return loop.plant().ends().ended().contains(run)
                    ? Double.NaN
                    : loop.plant().score().sizes()[run];
        }
    }
}
