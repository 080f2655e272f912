package dev.holdoff.loop.simulation;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.radio.Radio;
import dev.holdoff.loop.step.PlantSide;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Makes the runs of one experiment. Any thread may use it. */
public final class Simulator {
    private final Experiment experiment;
    private final LongFunction<PlantSide> plants;
    private final LongFunction<Radio> radios;
    private final @Nullable FastPath fastPath;

    public Simulator(Experiment experiment) {
        this.experiment = experiment;
        plants = PlantSide.prepare(experiment);
        radios = Radio.prepare(experiment);
        fastPath = FastPath.of(experiment);
    }

    /** Returns the loop of a run, before tick 0. */
    public SimulatedLoop loop(long run) {
        return new SimulatedLoop(experiment, plants.apply(run), radios.apply(run));
    }

    /** Tries to fill the record by the fast path. If this returns false, use {@link #loop}, which gives the same record. */
    public boolean recordByFastPath(long run, RunRecord record) {
        return fastPath != null && fastPath.run(run, record);
    }
}
