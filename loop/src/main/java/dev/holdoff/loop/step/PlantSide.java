package dev.holdoff.loop.step;

import static java.util.Objects.requireNonNull;

import dev.holdoff.loop.Divergence;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.RunEnvelope;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.Setpoint;
import dev.holdoff.loop.TimeSignal;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.event.Event;
import dev.holdoff.loop.event.Schedule;
import dev.holdoff.loop.medium.Bid;
import dev.holdoff.loop.medium.Share;
import dev.holdoff.loop.plant.OutsidePlant;
import dev.holdoff.loop.plant.PlantBatch;
import dev.holdoff.loop.plant.Reading;
import dev.holdoff.loop.plant.RunEnds;
import dev.holdoff.loop.radio.ActuatorLink;
import dev.holdoff.model.Channel;
import dev.holdoff.model.Design;
import dev.holdoff.model.Measurement;
import dev.holdoff.model.analysis.EquivalentLoop;
import dev.holdoff.model.batch.BatchTrigger;
import dev.holdoff.model.batch.BeliefTable;
import dev.holdoff.model.batch.InformationBatch;
import dev.holdoff.model.batch.RunSet;
import dev.holdoff.model.batch.VectorBatch;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The half of a tick that happens at the plant, for each run of a batch. A tick is {@link #advance}, {@link #observe}, the {@link Medium}'s
 * answer, {@link #commit}, the exchange with the radio and the controller, and {@link #finish}.
 */
public final class PlantSide {
    private final Experiment experiment;
    private final ControlLaw law;
    private final PlantBatch plant;
    private final @Nullable ReportedState reported;
    private final @Nullable Filter filter;
    private final SensorStep sensor;
    private final RunEnds ends;
    private final Actuator actuator;
    private final Schedule schedule;
    private final RunEnvelope envelope;
    private final Consumer<List<Double>> kick;
    private final Score score;
    private final @Nullable Integrator integrator;
    private final @Nullable Load load;
    private List<Event> events = List.of();
    private @Nullable TraceRows rows;

    /** The set point of this tick, if it is new. The control law takes it on once the sensor has predicted the tick by the old one. */
    private @Nullable Setpoint changed;

    private long tick = -1;

    private PlantSide(
            Experiment experiment,
            ControlLaw law,
            PlantBatch plant,
            @Nullable Filter filter,
            @Nullable Load load,
            SensorStep sensor,
            RunEnds ends,
            RunEnvelope envelope,
            @Nullable ActuatorLink link) {
        this.experiment = experiment;
        this.law = law;
        this.plant = plant;
        reported = plant instanceof ReportedState outside ? outside : null;
        this.filter = filter;
        this.sensor = sensor;
        this.ends = ends;
        this.envelope = envelope;
        int runs = plant.state().runs();
        actuator = new Actuator(experiment, law, link, runs);
        integrator = law instanceof IntegralAction action
                ? new Integrator(experiment, requireNonNull(experiment.tracking()), action, runs)
                : null;
        this.load = load;
        score = new Score(experiment, plant.state(), actuator.applied(), integrator);
        schedule = new Schedule(experiment.events());
        kick = by -> plant.kick(
                VectorBatch.filled(by.stream().mapToDouble(Double::doubleValue).toArray(), runs));
    }

    /** Does the set-up once, and returns the plant's side of each batch, before tick 0. Any thread may call the result. */
    public static Function<Runs, PlantSide> prepare(Experiment experiment) {
        Design design = experiment.design();
        Function<Runs, PlantBatch> plants = experiment.outside()
                ? null
                : experiment.plant().prepare(experiment.run().seed());
        BeliefTable beliefs =
                BeliefTable.of(design.channel(), experiment.links().feedback());
        Channel toActuator = experiment.links().actuator();
        Function<Runs, ActuatorLink> links = toActuator == null
                ? null
                : ActuatorLink.of(toActuator, experiment.run().seed());
        EquivalentLoop loop = experiment.equivalent();
        IntFunction<BatchTrigger> triggers = experiment.policy().prepareBatch(experiment.scheduled());
        Share share = experiment.share();
        IntFunction<BiConsumer<InformationBatch, double[]>> priorities = share == null || share.priority() == null
                ? null
                : share.priority().prepare(experiment);
        Horizon horizon = Horizon.of(experiment);
        Measurement measurement = experiment.remote().measurement();
        Filter.Source filters =
                measurement == null ? null : Filter.prepare(experiment, measurement, requireNonNull(loop.filter()));

        TimeSignal load = experiment.load();
        return runs -> {
            ControlLaw law = ControlLaw.of(experiment, runs.count());
            PlantBatch plant =
                    plants == null ? new ReportedState(law, (OutsidePlant) experiment.plant()) : plants.apply(runs);
            InformationBatch information = new InformationBatch(design, beliefs, runs.count());
            return new PlantSide(
                    experiment,
                    law,
                    plant,
                    filters == null ? null : filters.start(runs, plant, law),
                    load == null ? null : new Load(load, experiment.run(), runs),
                    new SensorStep(
                            information,
                            triggers.apply(runs.count()),
                            priorities == null ? null : priorities.apply(runs.count()),
                            law,
                            horizon),
                    new RunEnds(experiment, runs.count(), information.ended),
                    RunEnvelope.of(loop, experiment.regulation().setpoint(), List.of()),
                    links == null ? null : links.apply(runs));
        };
    }

    /**
     * Moves the plant to the next tick and applies that tick's events. Returns false once every run has ended, by an overflow or a crash.
     *
     * @throws PlantException if the plant cannot go on
     */
    public boolean advance() {
        if (++tick > 0) {
            plant.advance(loaded(), ends);
        }
        boolean goesOn = begin();
        if (filter != null && tick > 0) {
            filter.measure(plant.state(), actuator.applied());
        }
        return goesOn;
    }

    /** Like {@link #advance()}, for an outside plant, which has moved and taken the tick's kicks itself. */
    public boolean advance(Reading reading) {
        if (++tick == 0) {
            requireNonNull(reported).start(reading, filter);
        } else {
            requireNonNull(reported).follow(reading, actuator.applied(), filter);
            if (integrator != null && reported.origin() == TraceRow.Origin.PREDICTION) {
                integrator.addDrift(plant.state());
                if (filter != null) {
                    integrator.addDrift(filter.state());
                }
            }
        }
        return begin()
                && (filter == null
                        || !Divergence.at(experiment
                                .design()
                                .objective()
                                .size(Arrays.copyOf(
                                        filter.state().vector(0),
                                        experiment.design().plant().states()))));
    }

    private boolean begin() {
        if (load != null) {
            load.begin(tick);
        }
        if (integrator != null && tick > 0) {
            integrator.advance(actuator.applied());
        }
        events = schedule.begin(tick, kick);
        changed = null;
        boolean disturbed = false;
        for (int i = 0; i < events.size(); i++) {
            Event event = events.get(i);
            if (event instanceof Event.SetpointChange change) {
                changed = change.to();
                score.aimAt(change.to());
                envelope.add(change);
                sensor.information()
                        .noteStep(new InformationBatch.SetpointStep(
                                tick, changed.state().minus(law.setpoint().state()), envelope.at(tick)));
            }
            if (changed != null || event instanceof Event.AddedDelay) {
                sensor.startForecast();
            }
            disturbed |= changed != null || event instanceof Event.Kick;
        }
        ends.check(tick, plant, score.measure(), disturbed);
        return ends.ended().size() < plant.state().runs();
    }

    /**
     * Lets the sensor look at what it has measured, and returns its bid for the medium to answer.
     *
     * @throws TriggerException if a user's trigger fails
     */
    public Bid observe() {
        look();
        return decide();
    }

    /** The first half of {@link #observe}, after which the sensor knows all that it will decide by. */
    public void look() {
        VectorBatch known = filter == null ? plant.state() : filter.state();
        sensor.observe(integrator == null ? known : integrator.sample(known, filter), actuator.applied(), changed);
    }

    /** The second half of {@link #observe}. */
    public Bid decide() {
        sensor.decide();
        return sensor.bid();
    }

    /** Takes the medium's answer to the bid. */
    public void commit() {
        sensor.commit();
    }

    /**
     * Ends the tick with the controller's answer, which has yet to cross the link to the actuator.
     *
     * @param reports for each run that sent, the channel state that was acknowledged, or {@link TraceRow#UNACKNOWLEDGED}
     */
    public void finish(int[] reports, ControlInput answer) {
        finish(reports, answer, answer);
    }

    void finish(int[] reports, ControlInput answer, ControlInput applied) {
        RunSet lost = actuator.listen();
        sensor.learn(reports, answer.lostIn(lost));
        actuator.take(applied.lostIn(lost), sensor.estimate());
    }

    /** Ends the tick of a batch of one, and returns its row of the trace. */
    public TraceRow finishWithRow(Exchange exchange) {
        if (rows == null) {
            rows = new TraceRows(this, law, experiment);
        }
        return rows.finish(exchange);
    }

    TraceRow.Sensed sensed() {
        TraceRow.Origin origin = reported == null ? TraceRow.Origin.PLANT : reported.origin();
        if (filter != null) {
            return new TraceRow.Sensed(filter.output().copy(0), filter.state().copy(0), origin);
        }
        return origin == TraceRow.Origin.PLANT
                ? TraceRow.Sensed.EXACT
                : new TraceRow.Sensed(new double[0], new double[0], origin);
    }

    TraceRow.Tracked tracked() {
        return integrator == null
                ? TraceRow.Tracked.NONE
                : integrator.traced(
                        reported == null || reported.origin() == TraceRow.Origin.PLANT ? plant.state() : null);
    }

    public long tick() {
        return tick;
    }

    /** Returns the true state. */
    public VectorBatch state() {
        return plant.state();
    }

    /** Returns the input that moves the plant on from a tick that has been finished. */
    public VectorBatch applied() {
        return actuator.applied();
    }

    /** Returns that input with the load, as the plant gets it. */
    public VectorBatch loaded() {
        return load == null ? actuator.applied() : load.addedTo(actuator.applied());
    }

    /** Adds 1 to the total of each run that has not ended, and in which that input is at one of its limits. */
    public void countSaturated(int[] totals) {
        actuator.countSaturated(ends.ended(), totals);
    }

    /** Returns the runs whose input of the last tick was lost on the link to the actuator. */
    public RunSet lostInputs() {
        return actuator.lost();
    }

    public Score score() {
        return score;
    }

    public RunEnds ends() {
        return ends;
    }

    /** Returns an empty plan, which follows this side's set point. */
    public Plan newPlan() {
        return new Plan(experiment, law);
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
