package dev.holdoff.sensor;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.RunSettings;
import dev.holdoff.loop.TraceRow;
import dev.holdoff.loop.plugin.TriggerException;
import dev.holdoff.loop.step.PlantSide;
import dev.holdoff.node.Ending;
import dev.holdoff.node.Meters;
import dev.holdoff.node.Metric;
import dev.holdoff.node.Names;
import dev.holdoff.node.record.Backpressure;
import dev.holdoff.node.record.Journal;
import dev.holdoff.proto.Rejection;
import dev.holdoff.proto.wire.Ack;
import dev.holdoff.proto.wire.Input;
import dev.holdoff.proto.wire.Lost;
import dev.holdoff.proto.wire.Status;
import dev.holdoff.proto.wire.Tick;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The timing of the ticks: when each starts, what it waits for, and for how long. */
final class TickLoop {
    private enum Phase {
        BETWEEN_TICKS,
        AWAITING_ACK,
        AWAITING_INPUT
    }

    private final RunSettings run;
    private final long periodNs;
    private final PlantSide plant;
    private final TickMessages messages;
    private final Interventions interventions;
    private final int channelStates;
    private final PeerLink proxy;
    private final PeerLink controller;
    private final Journal<TickReport> journal;
    private final Backpressure backpressure;
    private final RetryTimer retry;
    private final Meters meters;

    private Phase phase = Phase.BETWEEN_TICKS;
    private long tick;
    private long originNs;
    private long deadlineNs;
    private long tickEndNs;
    private long askedNs;
    private long latenessNs;
    private long radioRoundTripNs;
    private long lastAcknowledged = -1;
    private int channelState;
    private @Nullable Ending stopRequest;
    private @Nullable Ending ending;

    TickLoop(
            Experiment experiment,
            Interventions interventions,
            PeerLink proxy,
            PeerLink controller,
            Journal<TickReport> journal,
            Meters meters) {
        run = experiment.run();
        periodNs = run.period().toNanos();
        plant = PlantSide.prepare(experiment).apply(0);
        messages = new TickMessages(plant, experiment.design().plant());
        channelStates = experiment.design().channel().states();
        this.interventions = interventions;
        backpressure = new Backpressure(journal, run.lockstep(), run.peerTimeout());
        retry = new RetryTimer(run.peerTimeout());
        this.proxy = proxy;
        this.controller = controller;
        this.journal = journal;
        this.meters = meters;
    }

    long finishedTicks() {
        return tick;
    }

    long deadlineNs() {
        return deadlineNs;
    }

    /** Returns whether this tick runs against the clock. Otherwise its requests are repeated until answered. */
    boolean timed() {
        return !run.lockstep() && tick > 0;
    }

    @Nullable
    Ending ending() {
        return ending;
    }

    /** Ends the run once the tick in progress is over, so that both files stop on the same row. */
    void stopBetweenTicks(Ending cause) {
        stopRequest = cause;
        if (phase == Phase.BETWEEN_TICKS && ending == null) {
            ending = cause;
        }
    }

    void wake(long nowNs) {
        if (ending != null || nowNs < deadlineNs) {
            return;
        }
        if (phase == Phase.BETWEEN_TICKS) {
            begin(nowNs);
        } else if (!timed()) {
            repeat(nowNs);
        } else if (phase == Phase.AWAITING_ACK) {
            ask(Phase.AWAITING_INPUT, nowNs);
        } else {
            finish(null, nowNs);
        }
    }

    void onAck(Ack ack, long nowNs) {
        if (phase == Phase.AWAITING_ACK && ack.getTick() == tick) {
            lastAcknowledged = tick;
            channelState = ack.getChannelState() - 1;
            radioRoundTripNs = nowNs - askedNs;
            retry.answered(radioRoundTripNs);
            ask(Phase.AWAITING_INPUT, nowNs);
        } else if (!run.lockstep() && ack.getTick() > lastAcknowledged && ack.getTick() <= tick) {
            lastAcknowledged = ack.getTick();
            meters.count(Metric.LATE_ACKS);
            meters.reject(Rejection.LATE);
        } else {
            rejectUnexpected(ack.getTick());
        }
    }

    void onLost(Lost lost, long nowNs) {
        if (phase == Phase.AWAITING_ACK && lost.getTick() == tick && run.lockstep() && tick > 0) {
            retry.answered(nowNs - askedNs);
            ask(Phase.AWAITING_INPUT, nowNs);
        } else {
            rejectUnexpected(lost.getTick());
        }
    }

    void onInput(Input input, long nowNs) {
        if (phase != Phase.AWAITING_INPUT || input.getTick() != tick) {
            rejectUnexpected(input.getTick());
        } else if (!messages.plausible(input)) {
            meters.reject(Rejection.INVALID);
        } else {
            retry.answered(nowNs - askedNs);
            finish(input, nowNs);
        }
    }

    private void rejectUnexpected(long named) {
        meters.reject(named > tick ? Rejection.FUTURE : timed() ? Rejection.LATE : Rejection.DUPLICATE);
    }

    private void begin(long nowNs) {
        if (!backpressure.ready(nowNs)) {
            String failure = backpressure.failure(nowNs);
            ending = failure == null ? null : Ending.failed(failure);
            deadlineNs = nowNs + Backpressure.RETRY_NS;
            return;
        }
        latenessNs = timed() ? nowNs - dueNs() : TickReport.UNMEASURED;
        // A late tick gets its full waits. One that is nearly on time ends on the grid, or the clock would drift.
        boolean onTime = latenessNs <= (periodNs - run.ackTimeout().toNanos()) / 16;
        tickEndNs = (onTime ? dueNs() : nowNs) + periodNs;
        channelState = TraceRow.UNACKNOWLEDGED;
        radioRoundTripNs = TickReport.UNMEASURED;
        interventions.take(tick).forEach(plant.schedule()::add);
        if (!plant.advance()) {
            ending = new Ending(Status.DIVERGED, "the state overflowed on tick " + tick);
            return;
        }
        try {
            ask(plant.decide() ? Phase.AWAITING_ACK : Phase.AWAITING_INPUT, nowNs);
        } catch (TriggerException e) {
            ending = Ending.failed(String.valueOf(e.getMessage()));
        }
    }

    private void ask(Phase next, long nowNs) {
        phase = next;
        askedNs = nowNs;
        if (!timed()) {
            deadlineNs = nowNs + retry.waitNs();
        } else if (next == Phase.AWAITING_ACK) {
            deadlineNs = nowNs + run.ackTimeout().toNanos();
        } else {
            // If this process stalled in mid-tick, the controller must still get its share of the period.
            long shareNs = periodNs - run.ackTimeout().toNanos();
            deadlineNs = tickEndNs - nowNs >= shareNs / 2 ? tickEndNs : nowNs + shareNs;
        }
        sendRequest();
    }

    private void sendRequest() {
        if (phase == Phase.AWAITING_ACK) {
            proxy.send(proxy.packet().setSample(messages.sample()));
        } else {
            controller.send(controller.packet().setTick(Tick.newBuilder().setTick(tick)));
        }
    }

    private void repeat(long nowNs) {
        if (nowNs - askedNs >= run.peerTimeout().toNanos()) {
            String silent =
                    phase == Phase.AWAITING_ACK ? proxy + " (can it reach the controller?)" : controller.toString();
            ending = new Ending(
                    Status.PEER_LOST,
                    "no answer on tick " + tick + " from " + silent + " for " + Names.of(run.peerTimeout()));
            return;
        }
        meters.count(Metric.REPEATS);
        retry.expired();
        deadlineNs = nowNs + retry.waitNs();
        sendRequest();
    }

    private void finish(@Nullable Input input, long nowNs) {
        if (tick == 0) {
            originNs = nowNs;
        }
        long wireRoundTripNs = input == null ? TickReport.UNMEASURED : nowNs - askedNs;
        // Ending the tick moves the belief on, so it is read first.
        double[] belief = new double[channelStates];
        Arrays.setAll(belief, plant.sensor().knowledge()::belief);
        TraceRow row = plant.finishWithRow(channelState, input == null ? null : messages.answer(input));
        if (plant.sensor().repairs() > meters.total(Metric.REPAIRS)) {
            meters.count(Metric.REPAIRS);
        }
        journal.add(new TickReport(
                row,
                new TickReport.Circumstances(plant.events(), belief),
                nowNs - originNs,
                latenessNs,
                radioRoundTripNs,
                wireRoundTripNs));
        phase = Phase.BETWEEN_TICKS;
        ending = tick == run.ticks()
                ? Ending.COMPLETED
                : plant.schedule().stopped()
                        ? new Ending(Status.INTERRUPTED, "stopped by an event on tick " + tick)
                        : stopRequest;
        tick++;
        deadlineNs = timed() ? dueNs() : nowNs;
        wake(nowNs);
    }

    private long dueNs() {
        return originNs + tick * periodNs;
    }
}
