package dev.holdoff.model.internal;

import dev.holdoff.model.Design;
import dev.holdoff.model.Objective;
import dev.holdoff.model.trigger.Observer;
import dev.holdoff.model.trigger.Trigger;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** One run of the loop without processes. It calls what they call, so its trace is the lockstep trace. */
public final class SimulatedLoop {
    private final Objective objective;
    private final PlantProcess plant;
    private final ChannelProcess channel;
    private final Observer observer;
    private final Trigger trigger;
    private final double[] input;
    private final Schedule schedule;
    private final Consumer<List<Double>> kick;
    private boolean sent;
    private boolean received;
    private int channelState;

    SimulatedLoop(
            Experiment experiment, PlantProcess plant, ChannelProcess channel, Observer observer, Trigger trigger) {
        Design design = experiment.design();
        this.plant = plant;
        this.channel = channel;
        this.observer = observer;
        this.trigger = trigger;
        objective = design.objective();
        schedule = new Schedule(experiment.events());
        kick = plant::kick;
        input = new double[design.plant().inputs()];

        observer.measure(plant.state());
        sent = true;
        received = true;
        channelState = channel.state();
        observer.acknowledged(channelState);
        channel.move(true);
        observer.expectedInput(input);
    }

    /** Fills the record from tick 1 on, and returns the tick on which the run diverged, if it did. */
    public OptionalInt record(RunRecord record) {
        for (int k = 1; k < record.sizes.length; k++) {
            double size = advance();
            if (Divergence.at(size)) {
                return OptionalInt.of(k);
            }
            communicate();
            record.sizes[k] = size;
            record.fates[k] = received ? RunRecord.DELIVERED : sent ? RunRecord.DROPPED : RunRecord.SILENT;
        }
        return OptionalInt.empty();
    }

    /** Moves the plant to the next tick, and returns the size of its state.  */
    private double advance() {
        plant.advance(input);
        schedule.begin(observer.tick() + 1, kick);
        observer.measure(plant.state());
        return objective.size(plant.state());
    }

    /** Lets the trigger decide, the channel act and the controller answer.  */
    private void communicate() {
        sent = trigger.shouldSend(observer);
        received = false;
        if (!sent) {
            observer.silent();
        } else if (channel.drops(schedule.overrides())) {
            observer.dropped();
        } else if (schedule.overrides().acksLost()) {
            received = true;
            channelState = TraceRow.UNACKNOWLEDGED;
            observer.deliveredWithoutAcknowledgement();
        } else {
            received = true;
            channelState = channel.state();
            observer.acknowledged(channelState);
        }
        channel.move(sent);
        observer.expectedInput(input);
    }

    /** Hands over the rows of a loop that is still at tick 0, until the last tick or until it diverges. */
    public <E extends Exception> void trace(long lastTick, RowReader<E> reader) throws E {
        int states = plant.state().length;
        reader.accept(row(TraceRow.estimateOf(observer, states)));
        while (observer.tick() < lastTick && !Divergence.at(advance())) {
            double[] estimate = TraceRow.estimateOf(observer, states);
            communicate();
            reader.accept(row(estimate));
        }
    }

    /** Takes the rows of a trace. */
    public interface RowReader<E extends Exception> {
        void accept(TraceRow row) throws E;
    }

    private TraceRow row(double[] estimate) {
        return new TraceRow(
                observer.tick(),
                plant.state().clone(),
                estimate,
                input.clone(),
                observer.tick() == 0 ? Double.NaN : trigger.lookahead(),
                sent,
                received,
                received ? channelState : TraceRow.UNACKNOWLEDGED,
                false);
    }
}
