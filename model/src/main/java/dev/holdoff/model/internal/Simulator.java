package dev.holdoff.model.internal;

import dev.holdoff.model.Design;
import dev.holdoff.model.trigger.Observer;
import dev.holdoff.model.trigger.Trigger;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the runs of one experiment. Any thread may use it. */
public final class Simulator {
    private final Experiment experiment;
    private final LongFunction<PlantProcess> plants;
    private final LongFunction<ChannelProcess> channels;
    private final Supplier<Observer> observers;
    private final Supplier<Trigger> triggers;
    private final @Nullable ScalarShortcut shortcut;

    public Simulator(Experiment experiment) {
        this.experiment = experiment;
        Design design = experiment.design();
        plants = PlantProcess.prepare(design.plant(), experiment.run().seed());
        channels = ChannelProcess.prepare(design.channel(), experiment.run().seed());
        observers = Observer.prepare(design);
        triggers = experiment.policy().prepare(design);
        shortcut = ScalarShortcut.of(experiment);
    }

    /** Returns the loop of a run, with tick 0 done. */
    public SimulatedLoop loop(long run) {
        return new SimulatedLoop(experiment, plants.apply(run), channels.apply(run), observers.get(), triggers.get());
    }

    /** Tries to fill the record quickly. If this returns false, use {@link #loop}, which gives the same record. */
    public boolean recordQuickly(long run, RunRecord record) {
        return shortcut != null && shortcut.run(plants.apply(run), channels.apply(run), record);
    }
}
