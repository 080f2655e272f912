package dev.holdoff.loop.step;

import static dev.holdoff.model.batch.VectorBatch.ALL;

import dev.holdoff.loop.RunSettings;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.TimeSignal;
import dev.holdoff.model.batch.VectorBatch;

/** What pushes on the plant beside its input. It acts past the input's limits, and neither the sensor nor the controller knows it. */
final class Load {
    /** Of each run, or of one for all. */
    private final TimeSignal.Ticks values;

    private final VectorBatch held;
    private final VectorBatch sum;

    Load(TimeSignal signal, RunSettings settings, Runs runs) {
        values = signal.over(settings, signal.differsByRun() ? runs : Runs.only(0));
        held = new VectorBatch(signal.entries().size(), runs.count());
        sum = new VectorBatch(signal.entries().size(), runs.count());
    }

    /** Takes the load that is held from this tick to the next. */
    void begin(long tick) {
        VectorBatch now = values.at(tick);
        if (now.runs() == 1) {
            held.set(now.vector(0), ALL);
        } else {
            held.set(now, ALL);
        }
    }

    VectorBatch addedTo(VectorBatch input) {
        sum.add(input, held, ALL);
        return sum;
    }
}
