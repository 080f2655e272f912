package dev.holdoff.loop.simulation;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.radio.Radio;
import dev.holdoff.loop.step.PlantSide;
import dev.holdoff.model.Plant;
import java.util.function.Function;

/** Makes the runs of one experiment. Any thread may use it. */
public final class Simulator {
    /** The runs of a batch times their states: enough to pay for starting each loop over them, and few enough for the processor's cache. */
    private static final int ENTRIES = 2400;

    private static final int WIDEST = 1200;
    private static final int NARROWEST = 400;

    /** The guard works along its table rather than across runs, and each run's account is long. */
    private static final int GUARDED = 50;

    /** The most numbers that a batch should keep for its samples under way. */
    private static final int MOST_IN_FLIGHT = 1 << 20;

    private final Experiment experiment;
    private final Function<Runs, PlantSide> plants;
    private final Function<Runs, Radio> radios;

    public Simulator(Experiment experiment) {
        this.experiment = experiment;
        plants = PlantSide.prepare(experiment);
        radios = Radio.prepare(experiment);
    }

    /** Returns how many runs of a loop are best moved side by side. The results do not depend on it. */
    public static int usualBatch(Experiment experiment) {
        Plant plant = experiment.design().plant();
        int inFlight = 4 * (experiment.longestDelayTicks() + 1) * (experiment.sampleLength() + plant.inputs());
        return Math.min(
                experiment.policy().safeguards().guard()
                        ? GUARDED
                        : Math.max(NARROWEST, Math.min(WIDEST, ENTRIES / plant.states())),
                MOST_IN_FLIGHT / inFlight / Math.max(1, experiment.loopsOnMedium() / 50));
    }

    /** Returns the loop of one run, before tick 0. */
    public SimulatedLoop loop(long run) {
        return batch(Runs.only(run));
    }

    /** Returns the loop of several runs, before tick 0. */
    public SimulatedLoop batch(Runs runs) {
        return new SimulatedLoop(experiment, plants.apply(runs), radios.apply(runs), runs);
    }
}
