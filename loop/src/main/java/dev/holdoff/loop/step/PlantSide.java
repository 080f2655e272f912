package dev.holdoff.loop.step;

import static java.util.Objects.requireNonNull;

import dev.holdoff.loop.Divergence;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.QuadraticCost;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.event.Event;
import dev.holdoff.loop.event.Schedule;
import dev.holdoff.loop.plant.PlantProcess;
import dev.holdoff.loop.plugin.TriggerException;
import dev.holdoff.model.Design;
import dev.holdoff.model.Measurement;
import dev.holdoff.model.Objective;
import dev.holdoff.model.analysis.EquivalentLoop;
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
    private final Design design;
    private final Objective objective;
    private final PlantProcess plant;
    private final @Nullable Filter filter;
    private final SensorStep sensor;
    private final Actuator actuator;
    private final Schedule schedule;
    private final Consumer<List<Double>> kick;
    private List<Event> events = List.of();
    private @Nullable Flights flights;
    private long tick = -1;
    private double size;

    private PlantSide(Experiment experiment, PlantProcess plant, @Nullable Filter filter, SensorStep sensor) {
        this.filter = filter;
        this.plant = plant;
        this.sensor = sensor;
        design = experiment.design();
        objective = design.objective();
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
        EquivalentLoop loop = experiment.equivalent();
        Supplier<Trigger> triggers = experiment.policy().prepare(loop);
        Horizon horizon = Horizon.of(experiment);
        Measurement measurement = experiment.remote().measurement();
        Filter.Source filters =
                measurement == null ? null : Filter.prepare(experiment, measurement, requireNonNull(loop.filter()));
        return run -> {
            PlantProcess plant = plants.apply(run);
            return new PlantSide(
                    experiment,
                    plant,
                    filters == null ? null : filters.start(run, plant),
                    new SensorStep(informationStates.get(), triggers.get(), design, horizon));
        };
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
            if (begun.stream().anyMatch(Event.AddedDelay.class::isInstance)) {
                sensor.expectTheUnforeseen();
            }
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
        if (filter != null && tick > 0) {
            filter.update(plant, actuator.applied());
        }
        sensor.decide(filter == null ? plant.measurement() : filter.state(), actuator.applied());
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
    public TraceRow finishWithRow(Exchange exchange) {
        if (flights == null) {
            flights = new Flights(design);
        }
        double[] estimate = flights.estimate(sensor);
        sensor.learn(exchange.channelState(), exchange.answer());
        actuator.take(exchange.applied());
        return new TraceRow(
                tick,
                plant.state().clone(),
                estimate,
                actuator.applied().clone(),
                sensor.decision(),
                sensor.sends(),
                sensor.received() || exchange.arrives() != Exchange.UNKNOWN,
                exchange.channelState(),
                exchange.late(),
                filter == null
                        ? TraceRow.Sensed.EXACT
                        : new TraceRow.Sensed(
                                filter.output().clone(), filter.state().clone()),
                flights.finish(tick, exchange));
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
