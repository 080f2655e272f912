package dev.holdoff.loop.simulation;

import dev.holdoff.loop.Divergence;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.plant.LinearPlant;
import dev.holdoff.loop.plant.PlantProcess;
import dev.holdoff.loop.radio.ChannelProcess;
import dev.holdoff.model.Design;
import dev.holdoff.model.trigger.Envelope;
import dev.holdoff.model.trigger.LookaheadFunction;
import dev.holdoff.model.trigger.Policy;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The simulator's one fast path: the commonest simulation, the look-ahead trigger on a plant with one state, with the loop's variables in registers.
 * It evaluates the same plant, channel and G as {@link SimulatedLoop} and gives the same bits, which a test holds it to,
 * at about twice the speed. It gives up on a run that needs more, such as a belief that is not tabulated.
 */
final class ScalarFastPath {
    private final Design design;
    private final LongFunction<PlantProcess> plants;
    private final LongFunction<ChannelProcess> channels;
    private final LookaheadFunction function;
    private final boolean restartsEnvelope;

    private ScalarFastPath(Experiment experiment, Policy.Lookahead policy) {
        design = experiment.design();
        plants = experiment.plant().prepare(experiment.run().seed());
        channels = ChannelProcess.prepare(design.channel(), experiment.run().seed());
        function = new LookaheadFunction(design, policy.ticks());
        restartsEnvelope = policy.envelope() == Envelope.LAST_RECEPTION;
    }

    static @Nullable ScalarFastPath of(Experiment experiment) {
        Design design = experiment.design();
        boolean scalar = experiment.plant() instanceof LinearPlant
                && design.plant().states() == 1
                && design.plant().inputs() == 1;
        return scalar && experiment.events().isEmpty() && experiment.policy() instanceof Policy.Lookahead policy
                ? new ScalarFastPath(experiment, policy)
                : null;
    }

    /** Fills the record of a run. Returns false if it gave up. */
    boolean run(long run, RunRecord record) {
        LinearPlant.Scalar plant = (LinearPlant.Scalar) plants.apply(run);
        ChannelProcess channel = channels.apply(run);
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
        sizes[0] = envelope;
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
