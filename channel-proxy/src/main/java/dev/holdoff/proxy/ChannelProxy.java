package dev.holdoff.proxy;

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
    /** The latest sample, kept so that a repeated request gets the same answer. */
    private static final class Transmission {
        final Sample sample;
        final ChannelRow fate;
        InetSocketAddress sensor;
        boolean confirmed;
        long heldNs;

        Transmission(Sample sample, ChannelRow fate, InetSocketAddress sensor) {
            this.sample = sample;
            this.fate = fate;
            this.sensor = sensor;
        }
    }

    private final RecordedChannel channel;
    private final InetSocketAddress controller;
    private final boolean lockstep;
    private final HeldSamples held;
    private @Nullable Transmission latest;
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
        Sample sample = packet.getSample();
        long tick = sample.getTick();
        if (latest != null && tick == latest.fate.tick()) {
            meters().reject(Rejection.DUPLICATE);
            if (lockstep || tick == 0) {
                latest.sensor = from;
                proceed(latest);
            }
        } else if (tick < channel.position()) {
            meters().reject(Rejection.LATE);
            if (!lockstep) {
                meters().count(Metric.LATE_SAMPLES);
            }
        } else if (tick > channel.position() + TICK_WINDOW) {
            meters().reject(Rejection.FUTURE);
        } else if (catchUp(tick, nowNs)) {
            Overrides overrides = new Overrides(
                    sample.getOutage(), sample.getAcksLost(), sample.getDropList(), sample.getAddedDelayNs());
            latest = new Transmission(sample, channel.transmit(overrides, sample.getCollided()), from);
            if (latest.fate.delayed() && !lockstep) {
                latest.confirmed = true;
                latest.heldNs = held.holdNs(channel.delayNs(tick, overrides));
                held.hold(forwarded(latest), nowNs + latest.heldNs);
            }
            proceed(latest);
            release(nowNs);
        }
    }

    private void release(long nowNs) {
        for (Sample due = held.release(nowNs); due != null; due = held.release(nowNs)) {
            context.send(packetTo(Role.CONTROLLER).setSample(due), controller);
        }
    }

    private static Sample forwarded(Transmission transmission) {
        Sample.Builder bare = transmission.sample.toBuilder()
                .clearHurried()
                .clearAcksLost()
                .clearDrop()
                .clearAddedDelayNs()
                .clearArrives();
        return (transmission.fate.delayed() ? bare.setArrives(transmission.fate.arrives()) : bare).build();
    }

    private void confirm(long tick) {
        if (latest == null || tick != latest.fate.tick() || latest.fate.dropped()) {
            meters().reject(tick < channel.position() ? Rejection.LATE : Rejection.FUTURE);
        } else if (latest.confirmed) {
            meters().reject(Rejection.DUPLICATE);
        } else {
            latest.confirmed = true;
            proceed(latest);
        }
    }

    /** Sends whatever comes next for the sample. */
    private void proceed(Transmission transmission) {
        ChannelRow fate = transmission.fate;
        if (fate.dropped() || (transmission.confirmed && transmission.sample.getAcksLost())) {
            if (lockstep || fate.delayed() || transmission.sample.getHurried()) {
                Lost.Builder lost = Lost.newBuilder().setTick(fate.tick());
                lost = fate.delayed() ? lost.setArrives(fate.arrives()) : lost;
                context.send(packetTo(Role.SENSOR).setLost(lost), transmission.sensor);
            }
        } else if (transmission.confirmed) {
            Ack.Builder ack = channel.acknowledgement().setTick(fate.tick());
            ack = fate.delayed() ? ack.setArrives(fate.arrives()).setHeldNs(transmission.heldNs) : ack;
            context.send(packetTo(Role.SENSOR).setAck(ack), transmission.sensor);
        } else {
            context.send(packetTo(Role.CONTROLLER).setSample(forwarded(transmission)), controller);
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
