package dev.holdoff.proxy;

import static java.util.Objects.requireNonNull;

import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.event.Overrides;
import dev.holdoff.node.Context;
import dev.holdoff.node.Metric;
import dev.holdoff.node.Peer;
import dev.holdoff.node.record.Backpressure;
import dev.holdoff.node.record.Journal;
import dev.holdoff.proto.Rejection;
import dev.holdoff.proto.wire.Ack;
import dev.holdoff.proto.wire.Lost;
import dev.holdoff.proto.wire.Packet;
import dev.holdoff.proto.wire.Role;
import dev.holdoff.proto.wire.Sample;
import dev.holdoff.proto.wire.Telemetry;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/** The radio: drops a sample or forwards it, and turns the controller's receipt into an acknowledgement. In real time a delayed sample is acknowledged at once, as a link layer would, and then held. */
public final class ChannelProxy extends Peer {

    private final RecordedChannel channel;
    private final InetSocketAddress controller;
    private final boolean lockstep;
    private final HeldSamples held;

    // The latest sample, kept so that a repeated request gets the same answer. Before the first, the tick is −1, which
    // no packet names.
    private Sample sample = Sample.getDefaultInstance();
    private ChannelRow fate = new ChannelRow(-1, 0, false, false, -1, false);
    private @Nullable InetSocketAddress sensor;
    private boolean confirmed;
    private long heldNs;

    private long retryAtNs = NEVER;

    public ChannelProxy(
            Experiment experiment, InetSocketAddress controller, Journal<ChannelRow> journal, Context context) {
        super(context, experiment.run().peerTimeout());
        this.controller = controller;
        channel = new RecordedChannel(experiment, journal, context.meters());
        lockstep = experiment.run().lockstep();
        held = new HeldSamples(experiment.run());
    }

    @Override
    protected void handle(Packet packet, InetSocketAddress from, long nowNs) {
        if (packet.hasReceipt()) {
            confirm(packet.getReceipt().getTick());
            return;
        }
        long tick = packet.getSample().getTick();
        if (tick == fate.tick()) {
            meters().reject(Rejection.DUPLICATE);
            if (lockstep || tick == 0) {
                sensor = from;
                proceed();
            }
        } else if (tick < channel.position()) {
            meters().reject(Rejection.LATE);
            if (!lockstep) {
                meters().count(Metric.LATE_SAMPLES);
            }
        } else if (tick > channel.position() + TICK_WINDOW) {
            meters().reject(Rejection.FUTURE);
        } else if (catchUp(tick, nowNs)) {
            sample = packet.getSample();
            sensor = from;
            transmit(nowNs);
        }
    }

    private void transmit(long nowNs) {
        Overrides overrides =
                new Overrides(sample.getOutage(), sample.getAcksLost(), sample.getDropList(), sample.getAddedDelayNs());
        fate = channel.transmit(overrides, sample.getCollided());
        confirmed = fate.delayed() && !lockstep;
        heldNs = confirmed ? held.holdNs(channel.delayNs(fate.tick(), overrides)) : 0;
        if (confirmed) {
            held.hold(forwarded(), nowNs + heldNs);
        }
        proceed();
        release(nowNs);
    }

    private void release(long nowNs) {
        for (Sample due = held.release(nowNs); due != null; due = held.release(nowNs)) {
            context.send(packetTo(Role.CONTROLLER).setSample(due), controller);
        }
    }

    private Sample forwarded() {
        Sample.Builder bare = sample.toBuilder()
                .clearHurried()
                .clearAcksLost()
                .clearDrop()
                .clearAddedDelayNs()
                .clearArrives();
        return (fate.delayed() ? bare.setArrives(fate.arrives()) : bare).build();
    }

    private void confirm(long tick) {
        if (tick != fate.tick() || fate.dropped()) {
            meters().reject(tick < channel.position() ? Rejection.LATE : Rejection.FUTURE);
        } else if (confirmed) {
            meters().reject(Rejection.DUPLICATE);
        } else {
            confirmed = true;
            proceed();
        }
    }

    /** Sends whatever comes next for the sample. */
    private void proceed() {
        if (fate.dropped() || (confirmed && sample.getAcksLost())) {
            if (lockstep || fate.delayed() || sample.getHurried()) {
                Lost.Builder lost = Lost.newBuilder().setTick(fate.tick());
                lost = fate.delayed() ? lost.setArrives(fate.arrives()) : lost;
                context.send(packetTo(Role.SENSOR).setLost(lost), requireNonNull(sensor));
            }
        } else if (confirmed) {
            Ack.Builder ack = channel.acknowledgement().setTick(fate.tick());
            ack = fate.delayed() ? ack.setArrives(fate.arrives()).setHeldNs(heldNs) : ack;
            context.send(packetTo(Role.SENSOR).setAck(ack), requireNonNull(sensor));
        } else {
            context.send(packetTo(Role.CONTROLLER).setSample(forwarded()), controller);
        }
    }

    private boolean catchUp(long tick, long nowNs) {
        boolean ready = channel.catchUp(tick, nowNs);
        String failure = ready ? null : channel.failure(nowNs);
        retryAtNs = ready || failure != null ? NEVER : nowNs + Backpressure.RETRY_NS;
        if (failure != null) {
            fail(failure, nowNs);
        }
        return ready;
    }

    @Override
    protected void join(long nextTick) {
        channel.resumeAt(nextTick);
    }

    @Override
    protected void finishedBefore(long nextTick, long nowNs) {
        catchUp(nextTick, nowNs);
    }

    @Override
    protected long position() {
        return channel.position();
    }

    @Override
    protected boolean settled() {
        return !channel.behind();
    }

    @Override
    protected void report(Telemetry.Builder telemetry) {
        channel.report(telemetry);
    }

    @Override
    public void wake(long nowNs) {
        if (nowNs >= retryAtNs) {
            catchUp(channel.position(), nowNs);
        }
        release(nowNs);
        super.wake(nowNs);
    }

    @Override
    public long wakeAtNs() {
        return Math.min(Math.min(retryAtNs, held.nextNs()), super.wakeAtNs());
    }
}
