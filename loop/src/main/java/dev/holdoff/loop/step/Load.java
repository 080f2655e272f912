package dev.holdoff.loop.step;

import static dev.holdoff.model.batch.VectorBatch.ALL;

import dev.holdoff.loop.RunSettings;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.TimeSignal;
import dev.holdoff.loop.plant.PlantException;
import dev.holdoff.model.batch.VectorBatch;
import java.util.Arrays;

/** What pushes on the plant beside its input. It acts past the input's limits, and neither the sensor nor the controller knows it. */
final class Load {
    /** One for each run, or one for all. */
    private final TimeSignal.Ticks[] signals;

    private final VectorBatch held;
    private final VectorBatch sum;

    Load(TimeSignal signal, RunSettings settings, Runs runs) {
        signals = new TimeSignal.Ticks[signal.differsByRun() ? runs.count() : 1];
        Arrays.setAll(
                signals,
                run -> signal.over(settings.with(settings.ticks(), runs.seed(settings.seed(), run)), runs.number(run)));
        held = new VectorBatch(signal.entries().size(), runs.count());
        sum = new VectorBatch(signal.entries().size(), runs.count());
    }

    /** Takes the load that is held from this tick to the next. */
    void begin(long tick) {
        for (int run = 0; run < signals.length; run++) {
            try {
                held.set(signals[run].at(tick), signals.length == 1 ? ALL : run);
            } catch (PlantException fault) {
                throw fault.inRun(run);
            }
        }
    }

    VectorBatch addedTo(VectorBatch input) {
        sum.add(input, held, ALL);
        return sum;
    }
}
