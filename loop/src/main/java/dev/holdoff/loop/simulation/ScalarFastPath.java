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

/** The fast path of a built-in trigger without safeguards on a plant with one state, with the loop's variables in registers. */
final class ScalarFastPath implements FastPath {
    /** The ticks of one run. */
    interface Loop {
        /** Fills the record, whose sizes hold each tick's draw of noise at first. Returns false if it gave up. */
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
        boolean scalar = experiment.remote().measurement() == null
                && !experiment.delays()
                && design.plant().states() == 1
                && design.plant().inputs() == 1;
        if (!scalar) {
            return null;
        }
        Loop loop = experiment.policy() instanceof Policy.Lookahead policy
                ? new ScalarLookahead(design, policy)
                : ScalarRules.of(design, experiment.policy());
        return loop == null ? null : new ScalarFastPath(experiment, loop);
    }

    @Override
    public boolean run(long run, RunRecord record) {
        LinearPlant.Scalar plant = (LinearPlant.Scalar) plants.apply(run);
        // Drawn ahead, the noise needs no call inside the loop, across which the registers would be lost.
        plant.drawInto(record.sizes);
        return loop.run(plant, channels.apply(run), cost, record);
    }
}
