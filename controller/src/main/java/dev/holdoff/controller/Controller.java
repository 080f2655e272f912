package dev.holdoff.controller;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.step.ControlInput;
import dev.holdoff.loop.step.ControllerStep;
import dev.holdoff.node.Context;
import dev.holdoff.node.Metric;
import dev.holdoff.node.Peer;
import dev.holdoff.proto.Rejection;
import dev.holdoff.proto.wire.Input;
import dev.holdoff.proto.wire.Packet;
import dev.holdoff.proto.wire.Receipt;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.proto.wire.Sample;
import java.net.InetSocketAddress;
import java.util.Arrays;

/** The controller's process: it decides which packets are in time, and hands those to the {@link ControllerStep}. */
public final class Controller extends Peer {
    private static final long NONE = -1;

    private final ControllerStep step;
    private final boolean lockstep;
    private final double[] payload;
    private long lastIssued = NONE;
    private long finished;

    public Controller(Experiment experiment, Context context) {
        super(context, experiment.run().peerTimeout());
        step = new ControllerStep(experiment);
        lockstep = experiment.run().lockstep();
        payload = new double[experiment.design().plant().states()];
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
        } else if (packet.hasSample()) {
            take(packet.getSample(), from);
        } else if (asked < position()) {
            meters().reject(asked == lastIssued ? Rejection.DUPLICATE : Rejection.LATE);
        } else {
            issue(asked, from);
        }
    }

    private void take(Sample sample, InetSocketAddress from) {
        long sampled = sample.getTick();
        if (sampled == step.lastReception()) {
            meters().reject(Rejection.DUPLICATE);
        } else if (sampled < position() || sampled == lastIssued) {
            meters().reject(Rejection.LATE);
            if (!lockstep) {
                meters().count(Metric.LATE_SAMPLES);
            }
            return;
        } else {
            Arrays.setAll(payload, sample::getState);
            step.receive(sampled, payload);
            if (sampled > 0) {
                meters().count(Metric.SAMPLES_DELIVERED);
            }
        }
        // A repeated sample is answered again, since the first receipt may be what was lost.
        outbox().send(packetTo(Role.PROXY).setReceipt(Receipt.newBuilder().setTick(sampled)), from);
    }

    private void issue(long asked, InetSocketAddress from) {
        if (asked == lastIssued) {
            meters().reject(Rejection.DUPLICATE);
        } else if (asked > 0) {
            meters().count(Metric.TICKS);
        }
        ControlInput issued = step.issue(asked);
        lastIssued = asked;
        Input.Builder answer = Input.newBuilder().setTick(asked);
        if (issued.lastReception() != ControlInput.NONE) {
            answer.setLastReception(issued.lastReception());
            for (double entry : issued.lastSample()) {
                answer.addLastState(entry);
            }
        }
        for (double entry : issued.input()) {
            answer.addInput(entry);
        }
        outbox().send(packetTo(Role.SENSOR).setInput(answer), from);
        meters().set(Metric.ESTIMATE, step.estimate()[0]);
    }
}
