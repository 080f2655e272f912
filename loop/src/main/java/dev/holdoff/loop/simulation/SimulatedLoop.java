package dev.holdoff.loop.simulation;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.Runs;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.event.Overrides;
import dev.holdoff.loop.radio.FeedbackLink;
import dev.holdoff.loop.radio.Radio;
import dev.holdoff.loop.step.ControlInput;
import dev.holdoff.loop.step.ControllerStep;
import dev.holdoff.loop.step.Exchange;
import dev.holdoff.loop.step.PlantSide;
import dev.holdoff.model.batch.RunSet;
import dev.holdoff.model.batch.VectorBatch;
import java.util.Arrays;

/** A batch of runs of the loop, without processes. It calls the steps that they call, so a run's trace is the lockstep trace. */
public final class SimulatedLoop {
    private final PlantSide plant;
    private final Radio radio;
    private final FeedbackLink feedback;
    private final ControllerStep controller;

    private final RunSet delivered;
    private final int[] reports;

    /** When the first delivered sample of this tick arrives, which the trace of a batch of one needs. */
    private long firstArrival;

    /** Takes the rows of a trace. */
    public interface RowReader<E extends Exception> {
        void accept(TraceRow row) throws E;
    }

    SimulatedLoop(Experiment experiment, PlantSide plant, Radio radio, Runs batch) {
        int runs = batch.count();
        this.plant = plant;
        this.radio = radio;
        feedback = new FeedbackLink(experiment, radio, batch);
        controller = ControllerStep.simulated(experiment, runs);
        delivered = new RunSet(runs);
        reports = new int[runs];
    }

    /** Returns the plant's side, which tells how the last tick went. */
    public PlantSide plant() {
        return plant;
    }

    /** Returns the runs whose sample of the last tick got through the radio. */
    public RunSet delivered() {
        return delivered;
    }

    /** Writes for each run the ticks since the sample was taken on which its last input rests. */
    public void ages(long[] ages) {
        controller.ages(ages);
    }

    /** Plays the next tick of a loop that has the air to itself, the first being tick 0. The runs that have ended send nothing. */
    public void tick() {
        plant.advance();
        plant.observe().grant();
        finish();
    }

    /** Hands over the rows of a batch of one from tick 0, until the last tick or until the run ends. */
    public <E extends Exception> void trace(long lastTick, RowReader<E> reader) throws E {
        while (plant.tick() < lastTick && plant.advance()) {
            plant.observe().grant();
            reader.accept(finishWithRow());
        }
    }

    /** Ends a tick whose bid the medium has answered. */
    void finish() {
        plant.finish(reports, exchange());
    }

    TraceRow finishWithRow() {
        ControlInput answer = exchange();

        return plant.finishWithRow(
                Exchange.answered(reports[0], delivered.contains(0) ? firstArrival : Exchange.UNKNOWN, answer));
    }

    /** Carries the samples over the radio, and returns the controller's answer. */
    private ControlInput exchange() {
        plant.commit();
        RunSet senders = plant.sensor().senders();
        Overrides overrides = plant.schedule().overrides();
        delivered.clear();
        radio.deliver(senders, overrides, delivered);
        delivered.removeAll(plant.sensor().bid().collided);
        Arrays.fill(reports, TraceRow.UNACKNOWLEDGED);
        for (int place = 0; place < delivered.size(); place++) {
            reports[delivered.get(place)] = feedback.report(overrides, delivered.get(place));
        }
        forward(overrides);
        radio.move(senders);
        return controller.issue(plant.tick());
    }

    private void forward(Overrides overrides) {
        VectorBatch sample = plant.sensor().sample();
        if (radio.instant(overrides)) {
            controller.receive(plant.tick(), sample, delivered);
            firstArrival = plant.tick();
            return;
        }
        for (int place = delivered.size() - 1; place >= 0; place--) {
            firstArrival = radio.arrival(overrides, delivered.get(place));
            controller.receive(plant.tick(), firstArrival, sample, delivered.get(place));
        }
    }
}
