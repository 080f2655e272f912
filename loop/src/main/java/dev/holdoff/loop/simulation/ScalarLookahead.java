package dev.holdoff.loop.simulation;

import dev.holdoff.loop.Divergence;
import dev.holdoff.loop.plant.LinearPlant;
import dev.holdoff.loop.radio.ChannelProcess;
import dev.holdoff.model.Design;
import dev.holdoff.model.trigger.Envelope;
import dev.holdoff.model.trigger.LookaheadFunction;
import dev.holdoff.model.trigger.Policy;
import org.jspecify.annotations.Nullable;

/** The fast path of the look-ahead trigger. It gives up on a belief that is not tabulated. */
final class ScalarLookahead implements ScalarFastPath.Loop {
    private final Design design;
    private final LookaheadFunction function;
    private final boolean restartsEnvelope;

    ScalarLookahead(Design design, Policy.Lookahead policy) {
        this.design = design;
        function = new LookaheadFunction(design, policy.ticks());
        restartsEnvelope = policy.envelope() == Envelope.LAST_RECEPTION;
    }

    @Override
    public boolean run(
            LinearPlant.Scalar plant, ChannelProcess channel, ScalarFastPath.@Nullable Cost cost, RunRecord record) {
        double closedLoop = design.feedback().closedLoop().get(0, 0);
        double gain = design.feedback().gain().get(0, 0);
        double weight = design.objective().weight().get(0, 0);
        double rateSquared = design.objective().rate() * design.objective().rate();
        int channelStates = design.channel().states();
        double[] sizes = record.sizes;
        int[] fates = record.fates;
        int steady = record.firstSteadyTick();
        double costs = 0;

        double x = plant.state()[0];
        double estimate = x;
        double envelope = design.initialSize();
        long ticksAboveBound = function.ticksAboveBound(envelope);
        int belief = channel.state();
        int fate = RunRecord.DELIVERED;
        sizes[0] = envelope;
        for (int k = 1; k < sizes.length; k++) {
            channel.move(fate != RunRecord.SILENT);
            x = plant.next(x, gain * estimate, sizes[k]);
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
            if (cost != null && k >= steady) {
                costs += cost.of(x, gain * estimate);
            }
        }
        record.steadyCost = costs / (sizes.length - steady);
        return true;
    }
}
