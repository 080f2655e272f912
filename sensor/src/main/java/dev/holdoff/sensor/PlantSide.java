package dev.holdoff.sensor;

import dev.holdoff.model.Design;
import dev.holdoff.model.Objective;
import dev.holdoff.model.internal.Divergence;
import dev.holdoff.model.internal.Event;
import dev.holdoff.model.internal.Experiment;
import dev.holdoff.model.internal.LateInput;
import dev.holdoff.model.internal.Overrides;
import dev.holdoff.model.internal.PlantProcess;
import dev.holdoff.model.internal.Schedule;
import dev.holdoff.model.internal.TraceRow;
import dev.holdoff.model.internal.TriggerException;
import dev.holdoff.model.trigger.Observer;
import dev.holdoff.model.trigger.Trigger;
import dev.holdoff.node.Ending;
import dev.holdoff.node.Meters;
import dev.holdoff.node.Metric;
import dev.holdoff.node.Peer;
import dev.holdoff.proto.wire.Input;
import dev.holdoff.proto.wire.Sample;
import dev.holdoff.proto.wire.Status;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The mathematics of the sensor's tick: the plant moves, the trigger decides, and the answers are taken in. */
final class PlantSide {
    private final Objective objective;
    private final LateInput lateInput;
    private final Meters meters;
    private final PlantProcess plant;
    private final Observer observer;
    private final Trigger trigger;
    private final int states;
    private final int channelStates;
    private final Schedule schedule;
    private final Interventions interventions;
    private List<Event> events = List.of();

    private double[] applied;
    private double[] estimate = {};
    private double lookahead = Double.NaN;
    private boolean sent;
    private boolean controllerBlind;

    PlantSide(Experiment experiment, Interventions interventions, Meters meters) {
        this.interventions = interventions;
        schedule = new Schedule(experiment.events());
        Design design = experiment.design();
        this.meters = meters;
        objective = design.objective();
        lateInput = experiment.run().lateInput();
        plant = PlantProcess.prepare(design.plant(), experiment.run().seed()).apply(0);
        observer = Observer.prepare(design).get();
        trigger = experiment.policy().prepare(design).get();
        states = design.plant().states();
        channelStates = design.channel().states();
        applied = new double[design.plant().inputs()];
    }

    /** Moves the plant to the tick and asks the trigger. Returns why the run must end, or null. */
    @Nullable
    Ending begin(long tick) {
        if (tick > 0) {
            plant.advance(applied);
        }
        interventions.take(tick).forEach(schedule::add);
        events = schedule.begin(tick, plant::kick);
        if (Divergence.at(objective.size(plant.state()))) {
            return new Ending(Status.DIVERGED, "the state overflowed on tick " + tick);
        }
        observer.measure(plant.state());
        estimate = TraceRow.estimateOf(observer, states);
        try {
            sent = tick == 0 || trigger.shouldSend(observer) || controllerBlind;
        } catch (TriggerException e) {
            return Ending.failed(String.valueOf(e.getMessage()));
        }
        lookahead = tick == 0 ? Double.NaN : trigger.lookahead();
        return null;
    }

    boolean sends() {
        return sent;
    }

    boolean stopped() {
        return schedule.stopped();
    }

    /** Ask before {@link #finish}, which moves the belief on. */
    TickReport.Circumstances circumstances() {
        double[] belief = new double[channelStates];
        Arrays.setAll(belief, observer::belief);
        return new TickReport.Circumstances(events, belief);
    }

    Sample sample() {
        Overrides overrides = schedule.overrides();
        Sample.Builder sample = Sample.newBuilder()
                .setTick(observer.tick())
                .setOutage(overrides.outage())
                .setAcksLost(overrides.acksLost())
                .addAllDrop(overrides.drop());
        for (double entry : plant.state()) {
            sample.addState(entry);
        }
        return sample.build();
    }

    /** Returns whether the reception that an input names is one that this sensor can have caused and can follow. */
    boolean plausible(Input input) {
        long reception = input.getLastReception();
        return !input.hasLastReception()
                || reception == observer.lastReception()
                || (reception == observer.tick() ? sent : reception >= observer.lastReception() - Peer.TICK_WINDOW);
    }

    /** Ends the tick with its input, or without if none came, and with the acknowledged channel state if any. */
    TraceRow finish(@Nullable Input input, int channelState) {
        boolean acknowledged = channelState != TraceRow.UNACKNOWLEDGED;
        boolean named = input != null && input.hasLastReception() && input.getLastReception() == observer.tick();
        if (input != null && input.hasLastReception() && !named) {
            followEarlierReception(input);
        }
        if (acknowledged && (named || input == null || !input.hasLastReception())) {
            observer.acknowledged(channelState);
        } else if (named) {
            observer.deliveredWithoutAcknowledgement();
        } else if (!sent) {
            observer.silent();
        } else if (input == null) {
            observer.unanswered();
        } else {
            observer.dropped();
        }
        controllerBlind = input == null ? controllerBlind && !acknowledged : !input.hasLastReception();
        if (controllerBlind) {
            observer.forget();
        }
        actuate(input);
        return new TraceRow(
                observer.tick(),
                plant.state().clone(),
                estimate,
                applied,
                lookahead,
                sent,
                acknowledged || named,
                channelState,
                input == null);
    }

    private void followEarlierReception(Input input) {
        if (input.getLastReception() != observer.lastReception() || controllerBlind) {
            double[] sample = new double[states];
            Arrays.setAll(sample, input::getLastState);
            observer.repair(input.getLastReception(), sample);
            meters.count(Metric.REPAIRS);
        }
    }

    /** Each input gets an array of its own, since its row keeps it. */
    private void actuate(@Nullable Input input) {
        if (input != null || lateInput == LateInput.ZERO) {
            applied = new double[applied.length];
            for (int i = 0; input != null && i < applied.length; i++) {
                applied[i] = input.getInput(i);
            }
        }
    }
}
