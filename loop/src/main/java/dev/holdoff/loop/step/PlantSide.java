package dev.holdoff.loop.step;

import dev.holdoff.loop.Divergence;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.QuadraticCost;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.event.Event;
import dev.holdoff.loop.event.Schedule;
import dev.holdoff.loop.plant.PlantProcess;
import dev.holdoff.loop.plugin.TriggerException;
import dev.holdoff.model.Design;
import dev.holdoff.model.Objective;
import dev.holdoff.model.trigger.InformationState;
import dev.holdoff.model.trigger.Trigger;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The half of a tick that happens at the plant. A tick is {@link #advance}, {@link #decide}, the exchange with the radio and
 * the controller, and {@link #finish}.
 */
public final class PlantSide {
    private final Objective objective;
    private final PlantProcess plant;
    private final SensorStep sensor;
    private final Actuator actuator;
    private final Schedule schedule;
    private final Consumer<List<Double>> kick;
    private List<Event> events = List.of();
    private long tick = -1;
    private double size;

    private PlantSide(Experiment experiment, PlantProcess plant, SensorStep sensor) {
        this.plant = plant;
        this.sensor = sensor;
        objective = experiment.design().objective();
        actuator = new Actuator(experiment);
        schedule = new Schedule(experiment.events());
        kick = plant::kick;
    }

    /** Does the set-up once, and returns the plant's side of each run number, before tick 0. Any thread may call the result. */
    public static LongFunction<PlantSide> prepare(Experiment experiment) {
        Design design = experiment.design();
        LongFunction<PlantProcess> plants =
                experiment.plant().prepare(experiment.run().seed());
        Supplier<InformationState> informationStates = InformationState.forRuns(design);
        Supplier<Trigger> triggers = experiment.policy().prepare(design);
        return run -> new PlantSide(
                experiment,
                plants.apply(run),
                new SensorStep(
                        informationStates.get(), triggers.get(), design.plant().states()));
    }

    /** Moves the plant to the next tick and applies that tick's events. Returns false if the state has overflowed. */
    public boolean advance() {
        if (++tick > 0) {
            plant.advance(actuator.applied());
        }
        List<Event> begun = schedule.begin(tick, kick);
        // Storing a reference costs more than comparing it, and most ticks have no events.
        if (!begun.isEmpty() || !events.isEmpty()) {
            events = begun;
        }
        size = objective.size(plant.state());
        return !Divergence.at(size);
    }

    /**
     * Lets the sensor measure, and returns whether it sends.
     *
     * @throws TriggerException if a user's trigger fails
     */
    public boolean decide() {
        sensor.decide(plant.measurement());
        return sensor.sends();
    }

    /**
     * Ends the tick.
     *
     * @param channelState the acknowledged one, or {@link TraceRow#UNACKNOWLEDGED}
     * @param answer null if it did not come in time
     */
    public void finish(int channelState, @Nullable ControlInput answer) {
        sensor.learn(channelState, answer);
        actuator.take(answer);
    }

    /** Like {@link #finish}, and returns the tick's row of the trace. */
    public TraceRow finishWithRow(int channelState, @Nullable ControlInput answer) {
        double[] estimate = sensor.estimate();
        finish(channelState, answer);
        return new TraceRow(
                tick,
                plant.state().clone(),
                estimate,
                actuator.applied().clone(),
                sensor.decision(),
                sensor.sends(),
                sensor.received(),
                channelState,
                answer == null);
    }

    public long tick() {
        return tick;
    }

    /** Returns the size of the true state on this tick. */
    public double size() {
        return size;
    }

    /** Returns the cost of a tick that has been finished: that of its true state, and of the input that moves the plant on. */
    public double cost(QuadraticCost cost) {
        return cost.of(plant.state(), actuator.applied());
    }

    public SensorStep sensor() {
        return sensor;
    }

    public Schedule schedule() {
        return schedule;
    }

    /** Returns the events that took effect on this tick. */
    public List<Event> events() {
        return events;
    }
}
