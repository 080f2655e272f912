package dev.holdoff.controller;

import dev.holdoff.model.Estimator;
import dev.holdoff.model.internal.Experiment;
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

/** Keeps the estimate from the samples that reach it, and answers each tick with the input. */
public final class Controller extends Peer {
    private static final long NONE = -1;

    private final Estimator estimator;
    private final boolean lockstep;
    private final double[] lastState;
    private final double[] input;

    /** The tick that the estimate is for. */
    private long tick;

    private long lastReception = NONE;
    private long lastIssued = NONE;
    private long finished;

    public Controller(Experiment experiment, Context context) {
        super(context, experiment.run().peerTimeout());
        estimator = new Estimator(experiment.design().feedback());
        lockstep = experiment.run().lockstep();
        lastState = new double[experiment.design().plant().states()];
        input = new double[experiment.design().plant().inputs()];
    }

    @Override
    protected void join(long nextTick) {
        tick = nextTick;
    }

    @Override
    protected void finishedBefore(long nextTick, long nowNs) {
        finished = Math.max(finished, nextTick);
    }

    @Override
    protected long position() {
        return Math.max(tick, finished);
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
        if (sampled == lastReception) {
            meters().reject(Rejection.DUPLICATE);
        } else if (sampled < position() || sampled == lastIssued) {
            meters().reject(Rejection.LATE);
            if (!lockstep) {
                meters().count(Metric.LATE_SAMPLES);
            }
            return;
        } else {
            advanceTo(sampled);
            Arrays.setAll(lastState, sample::getState);
            estimator.correct(lastState);
            lastReception = sampled;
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
        advanceTo(asked);
        lastIssued = asked;
        Input.Builder answer = Input.newBuilder().setTick(asked);
        if (lastReception != NONE) {
            estimator.input(input);
            answer.setLastReception(lastReception);
            for (double entry : lastState) {
                answer.addLastState(entry);
            }
        }
        for (double entry : input) {
            answer.addInput(entry);
        }
        outbox().send(packetTo(Role.SENSOR).setInput(answer), from);
        meters().set(Metric.ESTIMATE, estimator.estimate()[0]);
    }

    private void advanceTo(long target) {
        for (; tick < target; tick++) {
            estimator.predict();
        }
    }
}
