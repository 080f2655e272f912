package dev.holdoff.controller;

import static java.util.Objects.requireNonNull;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.step.ControllerStep;
import dev.holdoff.model.batch.VectorBatch;
import dev.holdoff.node.Context;
import dev.holdoff.node.Metric;
import dev.holdoff.node.Peer;
import dev.holdoff.proto.Rejection;
import dev.holdoff.proto.wire.Input;
import dev.holdoff.proto.wire.Packet;
import dev.holdoff.proto.wire.Receipt;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.proto.wire.Sample;
import dev.holdoff.proto.wire.SetpointChange;
import java.net.InetSocketAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The controller's process: it decides which packets are in time, and hands those to the {@link ControllerStep}. */
public final class Controller extends Peer {
    private static final long NONE = -1;

    private final ControllerStep step;
    private final InputMessages messages;
    private final boolean lockstep;
    private final boolean distant;
    private final VectorBatch payload;

    /** The latest delayed samples, each at its tick's remainder, by which a repeated one is known. */
    private final long[] taken = new long[2 * ControllerStep.MAX_AGE];

    private @Nullable InetSocketAddress sensor;
    private long lead;
    private long planHeld;
    private List<SetpointChange> announced = List.of();
    private long newestSample;
    private long lastIssued = NONE;
    private long finished;

    /** Whether the last request has yet to be answered. In real time that waits until it is known to be the newest. */
    private boolean answerPending;

    public Controller(Experiment experiment, Context context) {
        super(context, experiment.run().peerTimeout());
        step = ControllerStep.live(experiment);
        messages = new InputMessages(experiment, step);
        distant = experiment.run().distant();
        lockstep = experiment.run().lockstep();
        payload = new VectorBatch(experiment.sampleLength(), 1);
    }

    @Override
    protected void join(long nextTick) {
        step.joinAt(nextTick);
    }

    @Override
    protected void finishedBefore(long nextTick, long nowNs) {
        finished = Math.max(finished, nextTick);
    }

    @Override
    protected long position() {
        return Math.max(step.tick(), finished);
    }

    @Override
    protected void handle(Packet packet, InetSocketAddress from, long nowNs) {
        long asked = packet.hasSample()
                ? packet.getSample().getTick()
                : packet.getTick().getTick();
        if (asked > (lockstep ? lastIssued + 1 : position() + TICK_WINDOW)) {
            meters().reject(Rejection.FUTURE);
        } else if (packet.getSample().hasArrives()) {
            takeDelayed(packet.getSample(), from);
        } else if (packet.hasSample()) {
            take(packet.getSample(), from);
        } else if (asked < position()) {
            meters().reject(asked == lastIssued ? Rejection.DUPLICATE : Rejection.LATE);
        } else {
            if (packet.getTick().getSetpointsCount() > 0
                    && !packet.getTick().getSetpointsList().equals(announced)) {
                announced = packet.getTick().getSetpointsList();
                messages.outdate();
                step.announce(InputMessages.changes(packet.getTick()));
            }
            planHeld = packet.getTick().hasPlanHeld() ? packet.getTick().getPlanHeld() : InputMessages.NO_PLAN;
            lead = distant ? packet.getTick().getLead() : 0;
            issue(asked, from);
        }
    }

    private void take(Sample sample, InetSocketAddress from) {
        long sampled = sample.getTick();
        if (sampled == step.lastReception(0)) {
            meters().reject(Rejection.DUPLICATE);
        } else if (sampled < position() || sampled == lastIssued) {
            meters().reject(Rejection.LATE);
            if (!lockstep) {
                meters().count(Metric.LATE_SAMPLES);
            }
            return;
        } else {
            dropPendingAnswer();
            use(sample, sampled);
        }
        // A repeated sample is answered again, since the first receipt may be what was lost.
        context.send(packetTo(Role.PROXY).setReceipt(Receipt.newBuilder().setTick(sampled)), from);
    }

    private void takeDelayed(Sample sample, InetSocketAddress from) {
        long sampled = sample.getTick();
        long due = due(sample.getArrives());
        if (taken[(int) (sampled % taken.length)] == sampled) {
            meters().reject(Rejection.DUPLICATE);
        } else if (due - sampled > ControllerStep.MAX_AGE) {
            meters().reject(Rejection.LATE);
            meters().count(Metric.LATE_SAMPLES);
        } else {
            taken[(int) (sampled % taken.length)] = sampled;
            use(sample, due);
            newestSample = Math.max(newestSample, sampled);
            if (due > sample.getArrives()) {
                meters().count(Metric.LATE_SAMPLES);
            }
            if (distant && step.tick() == lastIssued) {
                // The sample changes no input before its own tick, so the sensor can have the new plan at once.
                answerPending = true;
            }
        }
        if (lockstep) {
            context.send(packetTo(Role.PROXY).setReceipt(Receipt.newBuilder().setTick(sampled)), from);
        }
    }

    private void use(Sample sample, long due) {
        payload.set(sample.getStateList(), 0);
        step.receive(sample.getTick(), due, payload, 0);
        messages.outdate();
        if (sample.getTick() > 0) {
            meters().count(Metric.SAMPLES_DELIVERED);
        }
    }

    /**
     * Returns the tick on which to use a sample. If no plan can reach the actuator by its own tick, it is put off until one surely
     * can, so that the controller goes on knowing which inputs were applied.
     */
    private long due(long arrives) {
        long reachable = lead > 0 && arrives < lastIssued + lead ? lastIssued + lead + 2 : arrives;
        return Math.max(reachable, Math.max(step.tick() + 1, finished));
    }

    private void issue(long asked, InetSocketAddress from) {
        if (asked == lastIssued) {
            meters().reject(Rejection.DUPLICATE);
        } else if (asked > 0) {
            meters().count(Metric.TICKS);
            dropPendingAnswer();
        }
        lastIssued = asked;
        sensor = from;
        step.issue(asked);
        meters().set(Metric.ESTIMATE, step.estimate().get(0, 0));
        if (lockstep || asked == 0) {
            answer();
        } else {
            answerPending = true;
        }
    }

    /** A later tick has begun. To answer each request of a backlog would only keep the controller behind. */
    private void dropPendingAnswer() {
        if (answerPending) {
            answerPending = false;
            meters().reject(Rejection.LATE);
        }
    }

    @Override
    public void wake(long nowNs) {
        if (answerPending) {
            answer();
        }
        super.wake(nowNs);
    }

    @Override
    public long wakeAtNs() {
        return answerPending ? AT_ONCE : super.wakeAtNs();
    }

    private void answer() {
        answerPending = false;
        Input.Builder input = messages.issue(lastIssued, planHeld).setNewestSample(distant ? newestSample : 0);
        context.send(packetTo(Role.SENSOR).setInput(input), requireNonNull(sensor));
    }
}
