package dev.holdoff.model.internal;

import dev.holdoff.model.Design;
import dev.holdoff.model.trigger.Envelope;
import dev.holdoff.model.trigger.LookaheadFunction;
import dev.holdoff.model.trigger.Policy;
import org.jspecify.annotations.Nullable;

/**
 * The commonest simulation, the look-ahead trigger on a plant with one state, with the loop's variables in registers.
 * It evaluates the same plant, channel and G as {@link SimulatedLoop} and gives the same bits, which a test holds it to,
 * at about twice the speed. It gives up on a run that needs more, such as a belief that is not tabulated.
 */
final class ScalarShortcut {
    private final Design design;
    private final LookaheadFunction function;
    private final boolean restartsEnvelope;

    private ScalarShortcut(Design design, Policy.Lookahead policy) {
        this.design = design;
        function = new LookaheadFunction(design, policy.ticks());
        restartsEnvelope = policy.envelope() == Envelope.LAST_RECEPTION;
    }

    static @Nullable ScalarShortcut of(Experiment experiment) {
        Design design = experiment.design();
        boolean scalar = design.plant().states() == 1 && design.plant().inputs() == 1;
        return scalar && experiment.events().isEmpty() && experiment.policy() instanceof Policy.Lookahead policy
                ? new ScalarShortcut(design, policy)
                : null;
    }

    /** Fills the record from tick 1 on. Returns false if it gave up. */
    boolean run(PlantProcess plant, ChannelProcess channel, RunRecord record) {
        double closedLoop = design.feedback().closedLoop().get(0, 0);
        double gain = design.feedback().gain().get(0, 0);
        double weight = design.objective().weight().get(0, 0);
        double rateSquared = design.objective().rate() * design.objective().rate();
        int channelStates = design.channel().states();
        double[] sizes = record.sizes;
        int[] fates = record.fates;

        double x = plant.state()[0];
        double estimate = x;
        double envelope = design.initialSize();
        long ticksAboveBound = function.ticksAboveBound(envelope);
        int belief = channel.state();
        int fate = RunRecord.DELIVERED;
        for (int k = 1; k < sizes.length; k++) {
            channel.move(fate != RunRecord.SILENT);
            x = plant.next(x, gain * estimate);
            estimate *= closedLoop;
            envelope = LookaheadFunction.decay(envelope, rateSquared, --ticksAboveBound);
            double size = x * (weight * x);
            if (Divergence.at(size) || belief >= function.tabulatedBeliefs()) {
                return false;
            }
            if (fate != RunRecord.DROPPED
                    && function.value(estimate, x - estimate, envelope, ticksAboveBound, belief) < 0) {
                fate = RunRecord.SILENT;
                belief += channelStates;
            } else if (channel.drops()) {
                fate = RunRecord.DROPPED;
            } else {
                fate = RunRecord.DELIVERED;
                estimate = x;
                belief = channel.state();
                if (restartsEnvelope) {
                    envelope = size;
                    ticksAboveBound = function.ticksAboveBound(size);
                }
            }
            sizes[k] = size;
            fates[k] = fate;
        }
        return true;
    }
}
