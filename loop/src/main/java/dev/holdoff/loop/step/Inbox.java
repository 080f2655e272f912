package dev.holdoff.loop.step;

import dev.holdoff.model.Plant;
import dev.holdoff.model.Vectors;
import java.util.Arrays;

/** The samples that wait for their tick at the controller, and the inputs through which it rolls them forward. */
final class Inbox {
    final TickRing inputs;

    private final TickRing samples;
    private final long[] sampledOn;
    private final long[] dueOn;

    /** Makes room for samples that are used at most so many ticks after they were taken. */
    Inbox(Plant plant, int ticks) {
        inputs = new TickRing(ticks + 1, plant.inputs());
        samples = new TickRing(ticks + 1, plant.states());
        sampledOn = new long[samples.size()];
        dueOn = new long[samples.size()];
        Arrays.fill(dueOn, ControlInput.NONE);
    }

    /** Of the samples that are due on one tick, only the newest is of use. */
    void put(long sampled, long due, double[] sample) {
        if (sampled > sampledFor(due)) {
            sampledOn[samples.index(due)] = sampled;
            dueOn[samples.index(due)] = due;
            Vectors.copy(sample, samples.at(due));
        }
    }

    /** Returns the tick of the sample that is due on a tick, or {@link ControlInput#NONE}. */
    long sampledFor(long due) {
        int at = samples.index(due);
        return dueOn[at] == due ? sampledOn[at] : ControlInput.NONE;
    }

    double[] sampleFor(long due) {
        return samples.at(due);
    }
}
