package dev.holdoff.loop.simulation;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.QuadraticCost;
import dev.holdoff.loop.plant.LinearPlant;
import dev.holdoff.loop.plant.PlantProcess;
import dev.holdoff.loop.radio.ChannelProcess;
import dev.holdoff.model.Design;
import dev.holdoff.model.trigger.Policy;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The simulator's one fast path: a built-in trigger without safeguards on a plant with one state, with the loop's variables in registers.
 * It evaluates the same plant, channel and trigger as {@link SimulatedLoop} and gives the same bits, which a test holds it to,
 * at about twice the speed. It gives up on a run that needs more, such as one that diverges.
 */
final class ScalarFastPath {
    /** The ticks of one run. */
    interface Loop {
        /** Fills the record. Returns false if it gave up. */
        boolean run(LinearPlant.Scalar plant, ChannelProcess channel, @Nullable Cost cost, RunRecord record);
    }

    /** A {@link QuadraticCost} of one state and one input. */
    record Cost(double q, double r) {
        double of(double x, double u) {
            return x * (q * x) + u * (r * u);
        }
    }

    private final LongFunction<PlantProcess> plants;
    private final LongFunction<ChannelProcess> channels;
    private final Loop loop;
    private final @Nullable Cost cost;

    private ScalarFastPath(Experiment experiment, Loop loop) {
        plants = experiment.plant().prepare(experiment.run().seed());
        channels = ChannelProcess.prepare(
                experiment.design().channel(), experiment.run().seed());
        this.loop = loop;
        QuadraticCost weights = experiment.cost();
        cost = weights == null
                ? null
                : new Cost(weights.q().get(0, 0), weights.r().get(0, 0));
    }

    static @Nullable ScalarFastPath of(Experiment experiment) {
        Design design = experiment.design();
        boolean scalar = experiment.plant() instanceof LinearPlant
                && experiment.regulation().plain()
                && experiment.remote().measurement() == null
                && !experiment.delays()
                && design.plant().states() == 1
                && design.plant().inputs() == 1;
        if (!scalar || !experiment.events().isEmpty()) {
            return null;
        }
        Loop loop = experiment.policy() instanceof Policy.Lookahead policy
                ? new ScalarLookahead(design, policy)
                : ScalarRules.of(design, experiment.policy());
        return loop == null ? null : new ScalarFastPath(experiment, loop);
    }

    /** Fills the record of a run. Returns false if it gave up. */
    boolean run(long run, RunRecord record) {
        return loop.run((LinearPlant.Scalar) plants.apply(run), channels.apply(run), cost, record);
    }
}
